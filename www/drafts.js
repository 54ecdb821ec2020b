// A field or a picker that holds a choice which has not taken effect has the class `drafting`, and takes it on `change`.
// Losing the focus is not enough: Safari leaves the focus where it is when a button is pressed.

/** @param {(draft: Element) => boolean} isLeft */
export function keepDrafts(isLeft = () => true) {
  for (const draft of document.querySelectorAll(".drafting")) {
    if (isLeft(draft)) draft.dispatchEvent(new Event("change", { bubbles: true }));
  }
}

/** The listeners capture, so that what the user turns to already sees the draft in the workbook. */
export function keepDraftsOnLeaving() {
  for (const name of ["click", "keydown", "keyup"]) addEventListener(name, keepOthers, true);
  for (const name of ["drop", "pagehide", "visibilitychange"]) addEventListener(name, keepWithThePage, true);
}

/** @param {Event} event */
function keepOthers(event) {
  const target = event.target;
  if (!(target instanceof Element)) return;
  if (event instanceof KeyboardEvent && event.key === "Escape") return;
  // A picture has acted on the click already, perhaps by opening a picker.
  if (event.type === "click" && target.closest(".canvas > .picture")) return;
  // A drag that starts in a field and ends outside it clicks what is around both.
  keepDrafts((draft) => !draft.contains(target) && !target.contains(draft));
}

/** @param {Event} event */
function keepWithThePage(event) {
  keepDrafts((draft) => draft !== event.target);
}
