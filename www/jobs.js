// A small pool of workers. Wasm cannot be interrupted, so stopping a job means ending its worker.

/** @typedef {{ id: number, request: Uint8Array, text: Uint8Array, done?: (answer: unknown) => void, progress?: string }} Job */

const MAX_WORKERS = 3;
/** A job this young is left to finish, and shows no progress: most take less than starting a worker does. */
const PATIENCE_MS = 250;

/** @type {Job[]} */
let waiting = [];
/** @type {Map<Worker, Job>} */
const running = new Map();
/** @type {Worker[]} */
let idle = [];
/** The workbook that each worker has. @type {WeakMap<Worker, Uint8Array>} */
const texts = new WeakMap();
/** @type {WebAssembly.Module} */
let module;
/** @type {(progress?: string) => void} */
let onProgress = () => {};
let lastId = 0;

/** @param {WebAssembly.Module} compiled */
export function useModule(compiled) {
  module = compiled;
}

/** @param {(progress?: string) => void} listener */
export function watchProgress(listener) {
  onProgress = listener;
}

/**
 * @param {Uint8Array} request
 * @param {Uint8Array} text the workbook
 * @param {(answer: unknown) => void} done gets a string if the job was interrupted
 * @returns {number}
 */
export function submit(request, text, done) {
  waiting.push({ id: ++lastId, request, text, done });
  // Copying a long text to the worker is a task of its own.
  if (text.length > 1 << 20) setTimeout(startWaiting);
  else queueMicrotask(startWaiting);
  return lastId;
}

/** @param {number} id */
export function withdraw(id) {
  waiting = waiting.filter((job) => job.id !== id);
  for (const [worker, job] of running) {
    if (job.id !== id) continue;
    job.done = undefined;
    if (job.progress !== undefined) finish(worker, undefined, true);
  }
}

export function cancelAll() {
  for (const job of waiting.splice(0)) job.done?.("Cancelled.");
  for (const worker of [...running.keys()]) finish(worker, "Cancelled.", true);
}

function startWaiting() {
  // Quick jobs share one worker; another is started only when all are held up.
  const isHeldUp = () => [...running.values()].every((job) => job.progress !== undefined);
  while (waiting.length > 0 && (idle.length > 0 || (running.size < MAX_WORKERS && isHeldUp()))) {
    const worker = idle.pop() ?? spawn();
    const job = /** @type {Job} */ (waiting.shift());
    running.set(worker, job);
    const text = texts.get(worker) === job.text ? undefined : job.text;
    texts.set(worker, job.text);
    worker.postMessage({ module, request: job.request, text }, [job.request.buffer]);
    setTimeout(() => {
      if (running.get(worker) !== job) return;
      if (!job.done) return finish(worker, undefined, true);
      job.progress = "";
      report();
      startWaiting();
    }, PATIENCE_MS);
  }
}

/** @returns {Worker} */
function spawn() {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name: `forestlab ${Math.random()}` });
  const lose = () => finish(worker, "The worker that computes this has stopped.", true);
  worker.onerror = lose;
  worker.onmessage = ({ data }) => {
    const job = running.get(worker);
    if ("answer" in data) {
      finish(worker, data.answer, data.isSpent);
    } else if ("lock" in data) {
      navigator.locks.request(data.lock, lose);
    } else if (job?.progress !== undefined) {
      job.progress = data.progress;
      report();
    }
  };
  return worker;
}

/**
 * @param {Worker} worker
 * @param {unknown} answer
 * @param {boolean} isSpent
 */
function finish(worker, answer, isSpent) {
  const job = running.get(worker);
  running.delete(worker);
  idle = idle.filter((other) => other !== worker);
  if (isSpent) worker.terminate();
  else if (job) idle.push(worker);
  job?.done?.(answer);
  queueMicrotask(() => {
    report();
    startWaiting();
  });
}

function report() {
  const slow = [...running.values()].filter((job) => job.progress !== undefined);
  onProgress((slow.find((job) => job.progress) ?? slow[0])?.progress);
}
