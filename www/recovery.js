// Carries this tab's work across a reload, also one that follows a crash of the wasm program.

import { download } from "./files.js";
import { isEmbedded } from "./screen.js";

/** @typedef {{ text: string, place: string, crashedAt?: number }} Memory */

const KEY = "forestlab.tab";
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

/** @param {string} place */
export function rememberPlace(place) {
  if (!memory.place && !isEmbedded()) addEventListener("pagehide", keep);
  memory.place = place;
}

function keep() {
  try {
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(memory));
  } catch {
    // The page has already said that storage is full or blocked.
  }
}

/** @returns {Memory | null} */
export function recall() {
  if (isEmbedded()) return null;
  /** @type {Memory | null} */
  const rescued = history.state;
  if (rescued?.crashedAt) {
    history.replaceState(null, "");
    recoveredAt = Date.now();
    memory.text = rescued.text;
    return rescued;
  }
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "null");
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
  restart.onclick = () => {
    history.replaceState({ text: "", place: "", crashedAt: Date.now() }, "");
    location.reload();
  };
  document.getElementById("app")?.remove();
  rescue.hidden = false;
}
