import { moveDividers } from "./dividers.js";
import { keepDraftsOnLeaving } from "./drafts.js";
import { start } from "./forestlab.js";
import { useModule } from "./jobs.js";
import { load } from "./module.js";
import { keepOffline } from "./offline.js";
import { recover } from "./recovery.js";
import { isEmbedded, reloadOnOtherRoute } from "./screen.js";

/** @param {HTMLElement} root */
async function startIn(root) {
  // A stack overflow or an exhausted memory stops the program without a Rust panic.
  addEventListener("error", (event) => {
    if (event.error instanceof WebAssembly.RuntimeError || event.error instanceof RangeError) recover();
  });
  reloadOnOtherRoute();
  keepDraftsOnLeaving();
  moveDividers();

  try {
    const catalogue = fetch(new URL("catalogue.json", import.meta.url)).then((response) => response.text());
    const [module, json] = await Promise.all([load(), catalogue]);
    useModule(module);
    start(root, json);
  } catch (error) {
    root.textContent = `Forestlab could not start: ${error}`;
  }
  if (!isEmbedded()) await keepOffline();
}

// In a browser that is too old, browser-check.js has taken it away.
const root = document.getElementById("app");
if (root) startIn(root);
