// Loads the wasm program, in a browser or in Node.

import init from "./forestlab.js";

/** @returns {Promise<WebAssembly.Module>} */
export async function load() {
  const module = await compile(new URL("forestlab_bg.wasm", import.meta.url));
  await init({ module_or_path: module });
  return module;
}

/**
 * @param {URL} address
 * @returns {Promise<WebAssembly.Module>}
 */
async function compile(address) {
  const files = address.protocol === "file:" ? globalThis.process?.getBuiltinModule("node:fs") : undefined;
  if (files) return WebAssembly.compile(files.readFileSync(address));
  const response = await fetch(address);
  // Some hosts send the wrong media type, and then compiling cannot start before the last byte is here.
  const isLabelled = response.headers.get("Content-Type") === "application/wasm";
  return isLabelled ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}
