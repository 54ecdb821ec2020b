// The page as a user works it. Every test also fails on a console error or a request to another host.

import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";

export { expect };

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

export class Lab {
  constructor(page) {
    this.page = page;
    this.sentence = page.locator(".sentence");
    this.forest = page.getByRole("textbox", { name: "Forest" });
    this.source = page.getByRole("textbox", { name: "Workbook" });
    this.picture = page.locator(".canvas > .picture");
    this.notice = page.locator(".toast[role=alert]");
  }

  async visit(address = "./") {
    await this.page.goto(address);
    await expect(this.page.getByRole("tab", { name: "Run" })).toBeVisible();
    return this;
  }

  button(name, within = this.page) {
    return within.getByRole("button", { name, exact: true });
  }

  field(name) {
    // A text box with suggestions is a combobox.
    return this.page.getByRole("textbox", { name, exact: true }).or(this.page.getByRole("combobox", { name, exact: true }));
  }

  region(name) {
    return this.page.getByRole("region", { name, exact: true });
  }

  async press(...names) {
    for (const name of names) await this.button(name).click();
  }

  async tab(name) {
    const more = this.button("More views");
    if (!["Edit", "Run", "Minimize", "Algebra"].includes(name) && (await more.isVisible())) await more.click();
    await this.page.getByRole("tab", { name }).click();
  }

  async menu(name, item) {
    await this.button(name).last().click();
    await this.page.getByRole("menuitem", { name: item }).first().click();
  }

  /** Opens an entry of Learn. */
  async learn(title) {
    await this.press("Learn");
    await this.page.locator(".learn").getByText(title, { exact: true }).click();
  }

  /** Types a prediction, or in the open text pane a statement in place of `Answer`. */
  async answer(given) {
    if (!given.includes("Answer")) return this.enter("Your prediction", given);
    const text = await this.source.inputValue();
    await this.source.fill(text.replace(/^\w+ Answer .*?(?=\n\nexercise \{)/ms, given));
  }

  async object(name) {
    await this.page.locator(".objects li button", { has: this.page.getByText(name, { exact: true }) }).click();
  }

  async enter(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press("Enter");
  }

  async open(content, name = "workbook.fl") {
    const view = await this.page.getByRole("tabpanel").elementHandle();
    await this.choose(content, name);
    await view.waitForElementState("hidden");
  }

  async choose(content, name) {
    await this.page.locator("#file-picker").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  /** The workbook as autosave holds it. */
  saved() {
    return this.page.evaluate(() => JSON.parse(localStorage.getItem(localStorage.getItem("forestlab.last")))?.text);
  }

  item(key, pane = 0) {
    return this.picture.nth(pane).locator(`[data-key="${key}"]`);
  }

  /** The middle of a node, tag or handle, or of an edge's label. */
  async at(key, pane = 0) {
    const box = await this.item(key, pane).locator(".body, .caption").first().boundingBox();
    return [box.x + box.width / 2, box.y + box.height / 2];
  }

  /** A point by its share of the picture's width and height. */
  async spot(across, down) {
    const box = await this.picture.first().boundingBox();
    return [box.x + box.width * across, box.y + box.height * down];
  }

  async point(place) {
    return typeof place === "string" ? this.at(place) : place;
  }

  async click(place) {
    await this.page.mouse.click(...(await this.point(place)));
  }

  async drag(from, to) {
    const [start, end] = [await this.point(from), await this.point(to)];
    await this.page.mouse.move(...start);
    await this.page.mouse.down();
    await this.page.mouse.move(start[0] + 12, start[1] - 12);
    await this.page.mouse.move(...end, { steps: 3 });
    await this.page.mouse.up();
  }

  async pick(...names) {
    for (const name of names) await this.page.locator(".picker button", { hasText: name }).click();
  }

  /** The sentence, once the frame of the present step has come. */
  async settledSentence() {
    await expect(this.region("Player")).toHaveAttribute("aria-busy", "false");
    return this.sentence.textContent();
  }

  /** Steps to the end, and gives every sentence on the way. */
  async stepThrough() {
    const forward = this.button("Step forward");
    const sentences = [await this.settledSentence()];
    while (await forward.isEnabled()) {
      await forward.click();
      sentences.push(await this.settledSentence());
    }
    return sentences;
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return readFileSync(await download.path());
  }

  async paste(text) {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press("ControlOrMeta+v");
  }

  async build(operation, fill = async () => {}) {
    await this.press("Build or ask…");
    await this.page.getByRole("combobox", { name: "Operation" }).selectOption(operation);
    await fill(this.page.getByRole("dialog"));
    await this.press("Add");
  }
}

export const test = base.extend({
  permissions: [["clipboard-read", "clipboard-write"], { option: true }],
  expectsCrash: [false, { option: true }],
  lab: async ({ page, context, baseURL, expectsCrash }, use) => {
    const complaints = [];
    context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    context.on("weberror", (error) => complaints.push(error.error().message));
    context.on("request", (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(baseURL)) complaints.push(`request for ${request.url()}`);
    });
    await use(await new Lab(page).visit());
    if (!expectsCrash) expect(complaints).toEqual([]);
  },
});

/** A seeded random BUDFA called R, as a GAP call. */
export function randomAutomaton(rows, trees) {
  let seed = 1;
  const below = (bound) => 1 + ((seed = (seed * 48271) % 2147483647) % bound);
  const matrix = (height, bound) => JSON.stringify(Array.from({ length: height }, () => Array.from({ length: rows }, () => below(bound))));
  const accepting = Array.from({ length: rows }, (_, row) => row + 1).filter(() => below(2) === 1);
  return `R := ForestAutomaton(true, ${rows}, ${trees}, 2, ${matrix(trees, rows)}, ${matrix(2, trees)}, 1, [${accepting}]);\n`;
}
