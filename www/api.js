// The JavaScript interface. Its types and their documentation are in npm/api.d.ts.

import { Script } from "./forestlab.js";
import { load } from "./module.js";

/** @type {Promise<unknown> | undefined} */
let ready;

/** @type {typeof import("../npm/api.js").evaluate} */
export const evaluate = async (expression, options = {}) => JSON.parse(await write(expression, options, false));

/** @type {typeof import("../npm/api.js").svg} */
export const svg = (expression, options = {}) => write(expression, options, true);

/**
 * @param {string} expression
 * @param {import("../npm/api.js").Options} options
 * @param {boolean} asSvg
 * @returns {Promise<string>}
 */
async function write(expression, { workbook = "", files = {}, alphabet }, asSvg) {
  if (typeof expression !== "string") throw new TypeError("The expression must be a string.");
  await (ready ??= load().catch((error) => {
    ready = undefined;
    throw error;
  }));
  const script = new Script(...named(workbook, "workbook"));
  try {
    if (alphabet) script.alphabet(alphabet.map((label) => `"${label.replace(/["\\]/g, "\\$&")}"`).join(", "));
    for (const [name, content] of Object.entries(files)) script.bind(name, ...named(content, name));
    return script.evaluate(expression, asSvg);
  } finally {
    try {
      script.free();
    } catch {
      // After a crash the workbook is still borrowed, and the crash is the error to report.
    }
  }
}

/**
 * @param {import("../npm/api.js").Source} source
 * @param {string} otherwise The name of a file that comes without one.
 * @returns {[string, Uint8Array]}
 */
function named(source, otherwise) {
  const hasName = typeof source === "object" && source !== null && "content" in source;
  return hasName ? [String(source.name ?? otherwise), bytes(source.content)] : [otherwise, bytes(source)];
}

/**
 * @param {string | Uint8Array} content
 * @returns {Uint8Array}
 */
function bytes(content) {
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content)) return content;
  throw new TypeError("A workbook or a file must be a string or a Uint8Array.");
}
