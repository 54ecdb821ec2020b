// Playwright drives only its own build of Firefox, so Puppeteer drives the system's.

import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";

// Puppeteer's own locators evaluate strings, which Firefox refuses under the page's Content-Security-Policy.
const textOf = (selector) => [...document.querySelectorAll(selector)].map((element) => element.value ?? element.textContent).join();

function centreOf(selector, name) {
  const hasName = (element) => !name || [element.getAttribute("aria-label"), element.textContent.trim()].includes(name);
  const box = [...document.querySelectorAll(selector)].find(hasName)?.getBoundingClientRect();
  return box?.width && [box.x + box.width / 2, box.y + box.height / 2];
}

test("in Firefox, an automaton is drawn, run, minimized and kept", { tag: "@peers" }, async ({ baseURL }) => {
  const executablePath = process.env.FIREFOX ?? execFileSync("which", ["firefox"], { encoding: "utf8" }).trim();
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: { width: 1440, height: 900 } });
  try {
    const [page, errors] = [await browser.newPage(), []];
    page.on("pageerror", (error) => errors.push(error.message));
    const shows = (selector, text) => expect.poll(() => page.evaluate(textOf, selector)).toContain(text);
    const centre = async (selector, name) => {
      let found;
      await expect.poll(async () => (found = await page.evaluate(centreOf, selector, name)), { message: name ?? selector }).toBeTruthy();
      return found;
    };
    const press = async (...names) => {
      for (const name of names) await page.mouse.click(...(await centre("button:enabled", name)));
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
    await page.mouse.click(...(await centre('[aria-label="Forest"]')));
    await page.keyboard.type("+a(a)+b");
    await press("Minimize");
    await shows("main", "1. Trim");
    await press("To the end");
    await shows(".sentence", "The minimal automaton has (3, 3) states");
    await press("Algebra");
    await shows("main", "|V| = 4");
    await page.reload();
    await press("Run");
    await shows('[aria-label="Forest"]', "+a(a)+b");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
