// Resizes and folds the pane beside a divider. The sizes live in the elements' styles, which the app leaves alone.

/** A pane that is dragged narrower than this folds. */
const LEAST_WIDTH = 120;
const KEY_STEP = 40;

/** @param {Event} event */
function dividerOf(event) {
  return event.target instanceof HTMLElement && event.target.matches(".divider") ? event.target : undefined;
}

/** @param {HTMLElement} divider */
function paneOf(divider) {
  const isBefore = divider.dataset.pane === "before";
  const pane = /** @type {HTMLElement} */ (isBefore ? divider.previousElementSibling : divider.nextElementSibling);
  return { pane, growth: isBefore ? 1 : -1 };
}

/**
 * @param {HTMLElement} divider
 * @param {boolean} isFolded
 */
function fold(divider, isFolded) {
  const { pane } = paneOf(divider);
  divider.toggleAttribute("data-folded", isFolded);
  pane.toggleAttribute("data-folded", isFolded);
  const share = pane.offsetWidth / (pane.parentElement?.offsetWidth || 1);
  divider.ariaValueNow = String(Math.round(100 * share));
}

/**
 * @param {HTMLElement} divider
 * @param {number} width of its pane
 */
function resize(divider, width) {
  const { pane } = paneOf(divider);
  const most = (pane.parentElement?.offsetWidth ?? Infinity) - 2 * LEAST_WIDTH;
  if (width >= LEAST_WIDTH) {
    pane.style.flex = "none";
    pane.style.width = `${Math.min(width, most)}px`;
    pane.style.maxWidth = "80%";
    pane.toggleAttribute("data-resized", true);
  }
  fold(divider, width < LEAST_WIDTH);
}

/** @param {PointerEvent} down */
function startDrag(down) {
  const divider = dividerOf(down);
  if (!divider || down.button !== 0) return;
  const { pane, growth } = paneOf(divider);
  const width = pane.offsetWidth;
  divider.setPointerCapture(down.pointerId);
  divider.onpointermove = (move) => {
    if (Math.abs(move.clientX - down.clientX) > 3) resize(divider, width + growth * (move.clientX - down.clientX));
  };
  divider.addEventListener("lostpointercapture", () => (divider.onpointermove = null), { once: true });
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const divider = dividerOf(event);
  const direction = { ArrowLeft: -1, ArrowRight: 1, Enter: 0 }[event.key];
  if (!divider || direction === undefined) return;
  event.preventDefault();
  const { pane, growth } = paneOf(divider);
  const isFolded = pane.hasAttribute("data-folded");
  if (direction === 0 || isFolded) fold(divider, !isFolded);
  else resize(divider, pane.offsetWidth + growth * direction * KEY_STEP);
}

export function moveDividers() {
  addEventListener("pointerdown", startDrag);
  // Before the player, which takes the arrow keys too.
  addEventListener("keydown", pressKey, { capture: true });
  addEventListener("dblclick", (event) => {
    const divider = dividerOf(event);
    if (divider) fold(divider, !divider.hasAttribute("data-folded"));
  });
}
