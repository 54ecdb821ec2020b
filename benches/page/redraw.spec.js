// From a key going down to the end of the frame that shows its effect. The target is two frames at 60 Hz, 95% of the time.

import { expect, randomAutomaton, test } from "../../tests/browser/lab.js";

const TWO_FRAMES = 2000 / 60;
const FOREST = Array(400).fill("b(a+b(b)+a)").join("+");

async function measure(page, name, keys) {
  await page.evaluate(() => {
    window.times = [];
    // A message posted from an animation frame is handled once that frame is painted.
    window.timeKey ??= (event) => requestAnimationFrame(() => {
      if (document.querySelector("[aria-busy=true]")) return window.timeKey(event);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => window.times.push(performance.now() - event.timeStamp);
      return port2.postMessage(null);
    });
    addEventListener("keydown", window.timeKey, true);
  });
  for (let count = 0; count < 100; count++) {
    await page.keyboard.press(keys[count % keys.length]);
    await page.waitForTimeout(100);
  }
  const times = (await page.evaluate(() => window.times)).sort((one, other) => one - other);
  console.log(`| ${name} | ${times[49].toFixed(0)} ms | ${times[94].toFixed(0)} ms | ${(times[94] / TWO_FRAMES).toFixed(2)} |`);
  expect.soft(times[94], name).toBeLessThanOrEqual(TWO_FRAMES);
}

for (const isWhole of [false, true]) {
  test(`edits and steps in large pictures, ${isWhole ? "fitted whole" : "at reading size"}`, async ({ lab, page }) => {
    const fit = async () => {
      await expect(lab.picture.first()).toBeVisible();
      for (const button of isWhole ? await lab.button("Fit").all() : []) await button.click();
      await lab.picture.first().focus();
    };
    console.log("| action | median | 95th percentile | that over two frames |");
    await lab.open(`${randomAutomaton(200, 3)}f := Forest("${FOREST}");`);
    await expect(lab.picture).toHaveCount(2);
    if (isWhole) await lab.press("Graph");
    await fit();
    await measure(page, "a step of the run", ["ArrowRight"]);
    await lab.tab("Edit");
    await fit();
    await page.keyboard.press("]");
    await measure(page, "moving a state", ["ArrowDown", "ArrowUp"]);
    await measure(page, "making a state accepting", ["a"]);
    await lab.object("f");
    await lab.press("Edit its nodes");
    await fit();
    await page.keyboard.press("ArrowDown");
    await measure(page, "relabelling a node", ["a", "b"]);
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Backspace");
    await measure(page, "adding or deleting a node", ["Shift+Enter", "Backspace"]);
  });
}
