// The main thread's longest task while the page works, and the time from a click on Cancel to its effect.

import { writeFileSync } from "node:fs";
import { expect, fixture, randomAutomaton, test } from "../../tests/browser/lab.js";
import { handedIn, zip } from "../../tests/browser/submissions.js";

const MOST_MS = 100;
const SLOW = `alphabet a, b\nlet N = globally(trees() | only("0")) + only("a") + words("(a|b)*a${"(a|b)".repeat(30)}")`;
const SMALL = fixture("manual.fl").replace(/forest f.*/, "");

/** A file to open, and the tabs whose work is then done. */
const WORK = {
  "65,536 × 16": [randomAutomaton(65536, 16), ["Minimize", "Tests", "Compare"]],
  "250 states": [randomAutomaton(250, 3), ["Edit", "Minimize", "Determinize"]],
  "all maps on 7 points": ["let M = monoid([2,1,3,4,5,6,7], [2,3,4,5,6,7,1], [1,1,3,4,5,6,7])", ["Algebra"]],
  "a V that outgrows the memory": [randomAutomaton(7, 4), ["Algebra"]],
  "a forest a million deep": [`${SMALL}\nforest deep = ${"b(".repeat(999_999)}a${")".repeat(999_999)}`, ["Run", "Tests"]],
  "a formula": [`alphabet a, b\nctl F { EF (a & ${"EX ".repeat(7)}b) }`, ["Logic", "Minimize"]],
};

/** Chromium reports no task under 50 ms. */
async function longestTask(page, action) {
  await page.evaluate(() => {
    window.tasks = [];
    window.observer ??= new PerformanceObserver((list) => window.tasks.push(...list.getEntries().map(({ duration }) => duration)));
    window.observer.observe({ type: "longtask" });
  });
  await action();
  for (let quiet = 0; quiet < 4; ) {
    await page.waitForTimeout(200);
    quiet = (await page.evaluate(() => document.querySelector("progress, .patient") !== null)) ? 0 : quiet + 1;
  }
  return page.evaluate(() => Math.max(0, ...window.tasks));
}

for (const [name, [content, tabs]] of Object.entries(WORK)) {
  test(`no long task: ${name}`, async ({ lab: { page } }, info) => {
    test.setTimeout(300_000);
    const file = info.outputPath("work.fl");
    writeFileSync(file, content);
    // Playwright's first use of an element runs a long script of its own in the page.
    await page.locator("#file-picker").evaluate(() => {});
    const times = { opening: await longestTask(page, () => page.locator("#file-picker").setInputFiles(file)) };
    for (const tab of tabs) times[tab] = await longestTask(page, () => page.locator(`#tab-${tab}`).click());
    console.log(`| ${name} | ${Object.entries(times).map(([step, time]) => `${step}: ${time || "under 50"} ms`).join(", ")} |`);
    expect(Math.max(...Object.values(times))).toBeLessThanOrEqual(MOST_MS);
  });
}

test("no long task: marking 300 submissions", async ({ lab, page }, info) => {
  const formula = (at) => `exists x, y. L_c(x) & ${["x < y", "N(x, y)", "C(x, y)", "x = y", "L_d(y)"][at % 5]}`;
  const file = info.outputPath("class.zip");
  writeFileSync(file, zip(Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`${at}/w.fl`, handedIn(`Student ${at}`, formula(at))]))));
  await lab.open(fixture("version-1/sheet.fl"));
  await lab.press("Mark…");
  await page.locator("#submission-picker").evaluate(() => {});
  const start = performance.now();
  const longest = await longestTask(page, () => page.locator("#submission-picker").setInputFiles(file));
  console.log(`Marking 300 files of three answers: ${(performance.now() - start).toFixed(0)} ms at most, with a longest task of ${longest || "under 50"} ms`);
  await expect(page.getByRole("dialog")).toContainText("300 files marked");
  expect(longest).toBeLessThanOrEqual(MOST_MS);
});

test("Cancel acts at once", async ({ lab, page }) => {
  await lab.open(SLOW);
  await lab.tab("Determinize");
  await page.evaluate(() => {
    window.times = [];
    addEventListener("click", ({ target, timeStamp }) => {
      const check = () => (document.body.textContent.includes("Cancelled.") ? window.times.push(performance.now() - timeStamp) : requestAnimationFrame(check));
      if (target.textContent === "Cancel") requestAnimationFrame(check);
    }, true);
  });
  for (let count = 0; count < 5; count++) {
    await expect(page.locator(".toast")).toContainText("states found");
    await lab.press("Cancel", "Try again");
  }
  const times = await page.evaluate(() => window.times);
  console.log(`From the click on Cancel to the frame that says so, the longest of ${times.length}: ${Math.max(...times).toFixed(0)} ms`);
  expect(times).toHaveLength(5);
  expect(Math.max(...times)).toBeLessThanOrEqual(MOST_MS);
});
