// How the page is shown: in a frame of another page, or on the whole screen.

const hasEmbedLink = () => globalThis.location?.hash.startsWith("#embed=") ?? false;
const wasEmbedded = hasEmbedLink();

/** An embedded view neither reads nor writes the visitor's storage. */
export function isEmbedded() {
  return wasEmbedded;
}

/** That is settled when the page loads, so a link of the other kind loads it again. */
export function reloadOnOtherRoute() {
  addEventListener("hashchange", (event) => {
    if (hasEmbedLink() === wasEmbedded) return;
    event.stopImmediatePropagation();
    location.reload();
  });
}

/**
 * Where the browser refuses, the page presents within its window.
 * @param {boolean} isWanted
 */
export function fillScreen(isWanted) {
  if (isWanted) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
}

/** Whether the device's main pointer is a finger. */
export function isForFingers() {
  return matchMedia("(pointer: coarse)").matches;
}

export function isMotionWanted() {
  return !matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/**
 * Moves an element along points that are about evenly spaced.
 * @param {Element} element
 * @param {Float64Array} path each point's x and y
 * @param {number} duration in milliseconds
 */
export function travel(element, path, duration) {
  const points = Array.from({ length: path.length / 2 }, (_, at) => `translate(${path[2 * at]}px, ${path[2 * at + 1]}px)`);
  element.animate({ transform: points, opacity: [0.95, 0.95, 0.95, 0.95, 0.3] }, { duration, easing: "ease-in-out" });
}

/**
 * Scrolls a table so that a cell is clear of its edges and of its sticky headings. The page itself stays.
 * @param {Element} scroller
 * @param {Element} cell
 */
export function reveal(scroller, cell) {
  const frame = scroller.getBoundingClientRect();
  const box = cell.getBoundingClientRect();
  const top = frame.top + (scroller.querySelector("thead")?.clientHeight ?? 0);
  const left = frame.left + (scroller.querySelector("tbody th")?.clientWidth ?? 0);
  if (box.top < top || box.bottom > frame.bottom) scroller.scrollTop += (box.top + box.bottom - top - frame.bottom) / 2;
  const isHeading = cell.matches("th");
  if (!isHeading && (box.left < left || box.right > frame.right) && box.width < frame.right - left) {
    scroller.scrollLeft += (box.left + box.right - left - frame.right) / 2;
  }
}
