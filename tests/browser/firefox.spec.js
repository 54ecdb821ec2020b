// Playwright drives only its own build of Firefox, so Puppeteer drives the system's.

import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";

test("in Firefox, an automaton is drawn, run, minimized and kept", { tag: "@peers" }, async ({ baseURL }) => {
  const executablePath = process.env.FIREFOX ?? execFileSync("which", ["firefox"], { encoding: "utf8" }).trim();
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: { width: 1440, height: 900 } });
  try {
    const [page, errors] = [await browser.newPage(), []];
    page.on("pageerror", (error) => errors.push(error.message));
    const press = async (...names) => {
      for (const name of names) await page.locator(`::-p-xpath(//button[@aria-label="${name}" or normalize-space()="${name}"])`).click();
    };
    const shows = (selector, text) => expect.poll(() => page.$$eval(selector, (all) => all.map((one) => one.textContent).join())).toContain(text);
    const centre = async (selector) => {
      const { x, y, width, height } = await (await page.waitForSelector(selector)).boundingBox();
      return [x + width / 2, y + height / 2];
    };
    await page.goto(baseURL);
    await press("File", "New workbook", "New automaton");
    await page.mouse.click(...(await centre(".picture")), { count: 2 });
    await page.mouse.click(...(await centre('[data-key="node-0"] .body')));
    await page.keyboard.press("a");
    await press("Run");
    await press("To the end");
    await shows(".sentence", "Accepted");

    await press("Examples", "B: no two a on one path", "Step forward", "Step forward");
    await page.keyboard.press("End");
    await shows(".sentence", "Accepted");
    await page.type('[aria-label="Forest"]', "+a(a)+b");
    await press("Minimize", "To the end");
    await shows(".sentence", "The minimal automaton has (3, 3) states");
    await press("Algebra");
    await shows("main", "|V| = 4");
    await page.reload();
    await press("Run");
    await expect.poll(() => page.$eval('[aria-label="Forest"]', (field) => field.value)).toContain("+a(a)+b");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
