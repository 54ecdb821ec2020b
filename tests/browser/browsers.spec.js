// What differs between browsers: storage that may vanish, and features that old ones lack.

import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "./lab.js";

async function answerPersist(lab, isGranted) {
  await lab.page.addInitScript((isGranted) => {
    navigator.storage.persist = async () => {
      window.hasAsked = true;
      return isGranted;
    };
  }, isGranted);
  await lab.visit();
  await lab.enter("Title", `Edited at ${Date.now()}`);
  await expect.poll(() => lab.page.evaluate(() => window.hasAsked)).toBe(true);
}

test("where storage is not promised to last, the page says so once", async ({ lab, page }) => {
  const reminder = page.getByRole("complementary", { name: "Keeping your work" });
  await answerPersist(lab, true);
  await expect(reminder).toBeHidden();
  await answerPersist(lab, false);
  expect(String(await lab.download(() => lab.button("Save a file", reminder).click()))).toContain("Edited at");
  await answerPersist(lab, false);
  await expect(reminder).toBeHidden();
});

for (const feature of ["container-type", ":has("]) {
  test(`a browser that is too old for ${feature} is told so`, async ({ lab, page }) => {
    await page.addInitScript((feature) => (CSS.supports = (condition) => !condition.includes(feature)), feature);
    await lab.page.reload();
    await expect(page.getByRole("heading", { name: "This browser is too old" })).toBeVisible();
    await expect(page.getByText("Firefox 121")).toBeVisible();
  });
}

test("the styles use nothing that came after the oldest browsers", () => {
  const styles = readdirSync("dist").filter((name) => name.endsWith(".css"));
  expect(styles.length).toBeGreaterThan(3);
  for (const name of styles) expect(readFileSync(`dist/${name}`, "utf8"), name).not.toMatch(/light-dark\(|color-mix\(|^\s*&/m);
});
