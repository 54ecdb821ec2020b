// What the page needs to know of the browser's storage, besides its content.

/** Firefox asks the user, who may never answer. */
const PATIENCE_MS = 20_000;

/** The path of this copy of the site. Others on the same origin share its storage. */
export function sitePath() {
  return new URL(".", location.href).pathname;
}

/** @returns {Promise<boolean>} Whether the browser promises not to clear the storage of its own accord. */
export async function askToPersist() {
  try {
    const silence = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, false));
    return await Promise.race([navigator.storage.persist(), silence]);
  } catch {
    // Plain http has no way to ask.
    return false;
  }
}
