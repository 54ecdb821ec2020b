// What a first visit costs, from a host that compresses with gzip.

import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";

const TEN_MEGABITS = 10e6 / 8;
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

const packedSite = () => new Map(readdirSync("dist").map((name) => [name, gzipSync(readFileSync(`dist/${name}`), { level: 9 })]));

function serve(site) {
  const server = createServer((request, response) => {
    const name = request.url.slice(1) || "index.html";
    if (!site.has(name)) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Encoding": "gzip", "Content-Type": TYPES[extname(name)] ?? "text/plain" });
    return response.end(site.get(name));
  });
  return new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(server)));
}

test("the site's code and styles are at most 2 MB through gzip", () => {
  const code = [...packedSite()].filter(([name]) => extname(name) in TYPES);
  const total = code.reduce((sum, [, { length }]) => sum + length, 0);
  console.log(`Code and styles: ${total} bytes.`);
  expect(total).toBeLessThanOrEqual(2e6);
});

test("the first picture takes at most 3 s at 10 Mbit/s", async ({ browser }) => {
  const server = await serve(packedSite());
  const times = [];
  while (times.length < 5) {
    const page = await browser.newPage();
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", { offline: false, latency: 40, downloadThroughput: TEN_MEGABITS, uploadThroughput: TEN_MEGABITS });
    await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: "commit" });
    const shown = await page.waitForFunction(() => document.querySelector(".canvas .node") && performance.now());
    const painted = await page.evaluate(() => performance.getEntriesByName("first-contentful-paint")[0].startTime);
    times.push({ painted, picture: await shown.jsonValue() });
    await page.close();
  }
  server.close();
  const median = (moment) => times.map((time) => time[moment]).sort((one, other) => one - other)[2];
  console.log(`A sign of life after ${median("painted").toFixed(0)} ms, and the first picture after ${median("picture").toFixed(0)} ms.`);
  expect(median("picture")).toBeLessThanOrEqual(3000);
});
