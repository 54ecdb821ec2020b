import init, { work } from "./forestlab.js";

/** @type {Promise<unknown> | undefined} */
let ready;

/** @param {MessageEvent<{ module: WebAssembly.Module, request: Uint8Array }>} event */
self.onmessage = async ({ data: { module, request } }) => {
  let reportedAt = 0;
  /** @param {string} progress */
  const report = (progress) => {
    if (performance.now() - reportedAt < 100) return;
    reportedAt = performance.now();
    self.postMessage({ progress });
  };
  try {
    const { memory } = /** @type {{ memory: WebAssembly.Memory }} */ (await (ready ??= init({ module_or_path: module })));
    // Wasm memory never shrinks, so a worker that has grown large is replaced.
    self.postMessage({ answer: work(request, report), isSpent: memory.buffer.byteLength > 400 << 20 });
  } catch (error) {
    self.postMessage({ answer: `The computation failed (${error}). It may have run out of memory.`, isSpent: true });
  }
};
