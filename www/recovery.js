// Carries this tab's work across a reload, also one that follows a crash of the wasm program.

import { download } from "./files.js";
import { isEmbedded } from "./screen.js";
import { sitePath } from "./storage.js";

/** @typedef {{ text: string, place: string, crashedAt?: number }} Memory */

/** An earlier release, which this one may have just replaced, keeps its memory here. */
const SHARED_KEY = "forestlab.tab";
const ownKey = () => `${SHARED_KEY}.${sitePath()}`;
/** A second crash this soon after a recovery would only repeat. */
const CRASH_LOOP_MS = 5000;

/** @type {Memory} */
const memory = { text: "", place: "" };
let recoveredAt = 0;
let hasCrashed = false;

/** @param {string} text */
export function rememberText(text) {
  memory.text = text;
}

/**
 * @param {string} place
 * @param {boolean} isAtRisk Whether there is work that no storage has.
 */
export function rememberPlace(place, isAtRisk) {
  memory.place = place;
  if (isEmbedded()) return;
  addEventListener("pagehide", keep);
  if (isAtRisk) addEventListener("beforeunload", askFirst);
  else removeEventListener("beforeunload", askFirst);
}

/** @param {Event} event */
function askFirst(event) {
  if (!hasCrashed) event.preventDefault();
}

function keep() {
  try {
    sessionStorage.removeItem(SHARED_KEY);
    sessionStorage.removeItem(ownKey());
    sessionStorage.setItem(ownKey(), JSON.stringify(memory));
  } catch {
    // The page has already said that storage is full or blocked.
  }
}

/** @returns {Memory | null} */
export function recall() {
  if (isEmbedded()) return null;
  const recalled = history.state?.crashedAt ? /** @type {Memory} */ (history.state) : kept();
  if (recalled?.crashedAt) {
    history.replaceState(null, "");
    recoveredAt = Date.now();
  }
  // A crash may come before the page first tells of its text.
  Object.assign(memory, { text: recalled?.text ?? "", place: recalled?.place ?? "" });
  return recalled;
}

/** @returns {Memory | null} */
function kept() {
  try {
    return JSON.parse(sessionStorage.getItem(ownKey()) ?? sessionStorage.getItem(SHARED_KEY) ?? "null");
  } catch {
    return null;
  }
}

export function recover() {
  if (hasCrashed) return;
  hasCrashed = true;
  try {
    if (Date.now() - recoveredAt > CRASH_LOOP_MS && !isEmbedded()) {
      // The history entry survives a reload even where storage is blocked.
      history.replaceState({ ...memory, crashedAt: Date.now() }, "", location.pathname + location.search);
      location.reload();
      return;
    }
  } catch {
    // Too large for the history entry.
  }
  showRescue();
}

function showRescue() {
  const rescue = /** @type {HTMLElement} */ (document.getElementById("rescue"));
  const [save, restart] = rescue.querySelectorAll("button");
  /** @type {HTMLTextAreaElement} */ (rescue.querySelector("textarea")).value = memory.text;
  save.onclick = () => download("rescued.fl", "text/plain", memory.text);
  if (isEmbedded()) restart.textContent = "Start again";
  restart.onclick = () => {
    history.replaceState({ text: "", place: "", crashedAt: Date.now() }, "");
    location.reload();
  };
  document.getElementById("app")?.remove();
  rescue.hidden = false;
}
