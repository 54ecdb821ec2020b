// Compiles a wasm module, in a browser or in Node.

/**
 * @param {URL} address
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compile(address) {
  const files = address.protocol === "file:" ? globalThis.process?.getBuiltinModule("node:fs") : undefined;
  if (files) return WebAssembly.compile(files.readFileSync(address));
  const response = await fetch(address);
  // Some hosts send the wrong media type, and then compiling cannot start before the last byte is here.
  const isLabelled = response.headers.get("Content-Type") === "application/wasm";
  return isLabelled ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/** The engine is built for speed. The workers and the JavaScript interface run it. */
export function compileEngine() {
  return compile(new URL("engine_bg.wasm", import.meta.url));
}
