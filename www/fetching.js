// The files that the page loads after its start. All come from its own host.

/** A course's file that takes longer is given up. */
const PATIENCE_MS = 30_000;

/** @returns {Promise<string>} */
export async function fetchManual() {
  const response = await fetch(new URL("manual.json", import.meta.url));
  return response.text();
}

/** The address of the course's outline that the page's own address names, as in `?course=automata/outline.txt`. */
export function courseOutline() {
  return new URLSearchParams(location.search).get("course") || undefined;
}

/**
 * Gives the bytes, or else a sentence that says why there are none.
 * @param {string} outline
 * @param {string} file counted from the outline's folder; empty for the outline itself
 * @returns {Promise<Uint8Array | string>}
 */
export async function fetchCourseFile(outline, file) {
  try {
    const address = new URL(file.split("/").map(encodeURIComponent).join("/"), new URL(outline, location.href));
    if (address.origin !== location.origin) return "A course's files must be on the same host as Forestlab.";
    const response = await fetch(address, { cache: "no-cache", signal: AbortSignal.timeout(PATIENCE_MS) });
    return response.ok ? new Uint8Array(await response.arrayBuffer()) : `The host does not give this file (${response.status}).`;
  } catch (error) {
    if (error instanceof DOMException) return `The host has not given this file in ${PATIENCE_MS / 1000} seconds. Reload the page to try again.`;
    return "The file cannot be loaded. Are you offline?";
  }
}
