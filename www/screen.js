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
