/**
 * @param {HTMLInputElement} field
 * @returns {Promise<boolean>} Whether its text was copied. If not, it is left selected.
 */
export async function copyField(field) {
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    // Plain http has only the older command, which copies the selection.
    field.focus();
    field.setSelectionRange(0, field.value.length);
    return document.execCommand("copy");
  }
}
