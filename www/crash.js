// Says why the wasm program has stopped in a worker.

/** @type {string | undefined} */
let panic;

/** @param {string} message */
export function notePanic(message) {
  panic = message;
}

/**
 * @param {unknown} error what the program threw
 * @returns {string}
 */
export function explainCrash(error) {
  const said = panic ?? String(error);
  // Rust stops without a panic only when the browser refuses it memory.
  const isRefused = panic === undefined && error instanceof WebAssembly.RuntimeError && /unreachable/i.test(said);
  if (isRefused || /out of memory|allocation failed/i.test(said)) {
    return "The computation has run out of memory: the browser gives it no more.";
  }
  if (/call stack|too much recursion/i.test(said)) return "The computation went too deep for the browser's stack.";
  return `The computation failed, which is a bug in Forestlab (${said}).`;
}
