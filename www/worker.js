import { explainCrash } from "./crash.js";
import init, { work } from "./forestlab.js";

/** @type {Promise<unknown> | undefined} */
let ready;

// A worker that is ended from outside sends no event, but it lets go of its lock.
const locked = new Promise((resolve) => {
  const hold = () => {
    resolve(self.postMessage({ lock: self.name }));
    return new Promise(() => {});
  };
  // A page that is not served securely has no locks.
  Promise.resolve().then(() => navigator.locks.request(self.name, hold)).catch(resolve);
});

/** @param {MessageEvent<{ module: WebAssembly.Module, request: Uint8Array, text?: Uint8Array }>} event */
self.onmessage = async ({ data: { module, request, text } }) => {
  let reportedAt = 0;
  /** @param {string} progress */
  const report = (progress) => {
    if (performance.now() - reportedAt < 100) return;
    reportedAt = performance.now();
    self.postMessage({ progress });
  };
  try {
    const { memory } = /** @type {{ memory: WebAssembly.Memory }} */ (await (ready ??= init({ module_or_path: module })));
    await locked;
    const answer = work(request, text, report);
    // Wasm memory never shrinks, so a worker that has grown large is replaced.
    self.postMessage({ answer, isSpent: memory.buffer.byteLength > 400 << 20 }, { transfer: [answer.buffer] });
  } catch (error) {
    self.postMessage({ answer: explainCrash(error), isSpent: true });
  }
};
