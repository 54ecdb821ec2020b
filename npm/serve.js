#!/usr/bin/env node
// `npx forestlab-web`: serves the site on loopback.

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const USAGE = "Usage: forestlab-web [--port 8080]\nServes Forestlab on this computer alone. Port 0 picks a free one.";

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(2);
}

/** @returns {{ port: string, help?: boolean }} */
function options() {
  try {
    return parseArgs({ options: { port: { type: "string", default: "8080" }, help: { type: "boolean", short: "h" } } }).values;
  } catch (error) {
    return fail(`${/** @type {Error} */ (error).message}\n${USAGE}`);
  }
}

const { port, help } = options();
if (help) {
  console.log(USAGE);
} else if (!/^\d+$/.test(port) || Number(port) > 65535) {
  fail(`The port must be a number from 0 to 65535, not "${port}".`);
} else {
  const server = createServer(sirv(fileURLToPath(new URL("../dist", import.meta.url)), { etag: true, maxAge: 0 }));
  server.on("error", (error) => fail(`Cannot listen on port ${port}: ${error.message}. Choose another with --port.`));
  server.listen(Number(port), "127.0.0.1", () => {
    const address = /** @type {import("node:net").AddressInfo} */ (server.address());
    console.log(`Forestlab is at http://127.0.0.1:${address.port}/`);
  });
}
