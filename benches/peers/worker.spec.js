// The work of the native comparison again, in a worker of Chromium.

import { readFileSync } from "node:fs";
import { expect, test } from "../../tests/browser/lab.js";

const MOST_OVER_NATIVE = 1.5;

const WORKER = `
import { evaluate, svg } from "./api.js";
onmessage = async ({ data: { file, expression, isPicture } }) => {
  await evaluate("0");
  const times = [];
  let output;
  // A worker remembers routes, so it draws a picture only once.
  while (times.length < (isPicture ? 1 : 5)) {
    const start = performance.now();
    output = await (isPicture ? svg : evaluate)(expression, { files: { A: file } });
    times.push(performance.now() - start);
  }
  postMessage({ first: times[0], time: Math.min(...times), output });
};`;

/** As on the page, workers share the code that Chromium has compiled. */
async function inWorkers({ file, runs, ...work }) {
  const results = [];
  while (results.length < runs) {
    const worker = new Worker("bench-worker.js", { type: "module" });
    worker.postMessage({ ...work, file: new TextEncoder().encode(file) });
    results.push(await new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data))));
    await new Promise((resolve) => setTimeout(resolve, 150));
    worker.terminate();
  }
  return results;
}

const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

test("the worker takes little more than the native time", async ({ lab, context }) => {
  test.setTimeout(600_000);
  await context.route("**/bench-worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: WORKER }));
  const groups = new Map();
  for (const { group, native, output, ...work } of readFileSync("target/worker-cases.jsonl", "utf8").trim().split("\n").map((line) => JSON.parse(line))) {
    const results = await lab.page.evaluate(inWorkers, { ...work, runs: work.isPicture ? 7 : 2 });
    if (work.isPicture) expect(results[0].output.match(/<g /g).length).toBe(output.match(/<g /g).length);
    else expect(results[0].output.verdict ?? results[0].output).toEqual(JSON.parse(output).verdict ?? JSON.parse(output));
    groups.set(group, [...(groups.get(group) ?? []), [native, Math.min(...results.map(({ time }) => time)), results[0].first]]);
  }
  console.log(`| work | native | worker | ratio (at most ${MOST_OVER_NATIVE}) | first run |\n| --- | --- | --- | --- | --- |`);
  for (const [group, times] of groups) {
    const [native, best, first] = [0, 1, 2].map((column) => geometricMean(times.map((row) => row[column])));
    console.log(`| ${group} | ${native.toFixed(1)} ms | ${best.toFixed(1)} ms | ${(best / native).toFixed(1)} | ${first.toFixed(0)} ms |`);
    expect.soft(best / native, group).toBeLessThanOrEqual(MOST_OVER_NATIVE);
  }
});
