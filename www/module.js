// Loads the wasm program, in a browser or in Node.

import init from "./forestlab.js";

/** @returns {Promise<WebAssembly.Module>} */
export async function load() {
  const address = new URL("forestlab_bg.wasm", import.meta.url);
  const files = address.protocol === "file:" ? globalThis.process?.getBuiltinModule("node:fs") : undefined;
  // Compiling from bytes also works on hosts that send the wrong media type.
  const module = await WebAssembly.compile(files?.readFileSync(address) ?? (await (await fetch(address)).arrayBuffer()));
  await init({ module_or_path: module });
  return module;
}
