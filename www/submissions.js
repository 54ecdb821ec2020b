// The files that a teacher drops or picks, with those in folders.

/** @typedef {[path: string, file: File]} Found */

/** @param {DataTransfer | null} dropped */
const entriesOf = (dropped) => [...(dropped?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);

/**
 * Whether a drop has a folder or a zip, which can only be a class's work.
 * @param {DataTransfer | null} dropped
 */
export function hasBundle(dropped) {
  return entriesOf(dropped).some((entry) => entry.isDirectory) || [...(dropped?.files ?? [])].some((file) => /\.zip$/i.test(file.name));
}

/**
 * It must be called during the event, since a drop's data is gone afterwards.
 * @param {Event} event a drop, or a change of a file picker
 * @returns {Promise<Found[]>}
 */
export async function filesOf(event) {
  const dropped = event instanceof DragEvent ? event.dataTransfer : null;
  const entries = entriesOf(dropped);
  if (entries.some((entry) => entry.isDirectory)) return (await Promise.all(entries.map(filesUnder))).flat();
  const files = (dropped ?? /** @type {HTMLInputElement} */ (event.target)).files ?? [];
  return [...files].map((file) => [file.webkitRelativePath || file.name, file]);
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Found[]>}
 */
async function filesUnder(entry) {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) {
    // An empty file stands for one that cannot be opened, so that its student still gets a row.
    return new Promise((resolve) => /** @type {FileSystemFileEntry} */ (entry).file((file) => resolve([[path, file]]), () => resolve([[path, new File([], path)]])));
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @returns {Promise<FileSystemEntry[]>} */
  const nextBatch = () => new Promise((resolve) => reader.readEntries(resolve, () => resolve([])));
  const children = [];
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) children.push(...batch);
  return (await Promise.all(children.map(filesUnder))).flat();
}
