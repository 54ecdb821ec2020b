import init, { start } from "./forestlab.js";
import { useModule } from "./jobs.js";
import { recover } from "./recovery.js";

const root = /** @type {HTMLElement} */ (document.getElementById("app"));

// A stack overflow or an exhausted memory stops the program without a Rust panic.
addEventListener("error", (event) => {
  if (event.error instanceof WebAssembly.RuntimeError || event.error instanceof RangeError) recover();
});

try {
  const response = await fetch(new URL("forestlab_bg.wasm", import.meta.url));
  // Compiling from bytes also works on hosts that send the wrong media type.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
  useModule(module);
  root.replaceChildren();
  start(root);
} catch (error) {
  root.textContent = `Forestlab could not start: ${error}`;
}
