// Long, aimless use, and a worker that is late or dies.

import assert from "node:assert/strict";
import { expect, fixture, test } from "./lab.js";

const SEED = Number(process.env.WALK_SEED ?? 1);
const ACTIONS = Number(process.env.WALK_ACTIONS ?? 1000);
const COMMENT = "# This line outlives every action.";
const SLOW = `let Slow = globally(trees() | only("0")) + only("a") + words("(a|b)*a${"(a|b)".repeat(30)}")`;
const KEYS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Home", "End", "Enter", "Shift+Enter", "Escape", "Backspace", "a", "b", "n", "[", "]"];

/** The middle of one of the elements that match, if nothing covers it. */
function middleOf([selector, draw]) {
  const matches = document.querySelectorAll(selector);
  const element = matches[draw % matches.length];
  // Tidy is left out since its edit comes from the worker, and so during some later action.
  if (!element || /Slow|Export|Remove|Present|Tidy/.test(element.textContent + element.ariaLabel)) return undefined;
  const { x, y, width, height } = element.getBoundingClientRect();
  const middle = [x + width / 2, y + height / 2];
  return (element.closest("svg.picture") ?? element).contains(document.elementFromPoint(...middle)) ? middle : undefined;
}

/** Leaves any field, and says how things stand. */
function glance() {
  if (document.activeElement?.matches("input, select, textarea")) document.activeElement.blur();
  return {
    text: JSON.parse(localStorage.getItem(localStorage.getItem("forestlab.last"))).text,
    isCovered: document.querySelector("dialog[open], .menu-items") !== null,
    takesKeys: Boolean(document.activeElement?.closest(".picture, .picker")),
  };
}

test(`a walk of ${ACTIONS} random actions leaves the workbook intact`, async ({ lab, page }) => {
  test.setTimeout(900_000);
  let seed = SEED;
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const oneOf = (choices) => choices[below(choices.length)];
  const forest = (depth) => oneOf(["a", "b"]) + (below(depth) ? `(${forest(depth - 1)})` : "") + (below(3) ? "" : `+${forest(depth)}`);
  const find = (selector) => page.evaluate(middleOf, [selector, below(1000)]);
  const click = async (selector) => {
    const place = await find(selector);
    if (place) await page.mouse.click(...place);
    return Boolean(place);
  };

  await lab.open(`${fixture("manual.fl")}\n${COMMENT}\n${SLOW}\n`);
  let now = await page.evaluate(glance);
  const texts = new Set([now.text]);
  // Each gives false if the page offered nothing to do it with.
  const actions = {
    item: [18, () => click(".view [data-key] .body, .view [data-key] .caption")],
    key: [22, () => now.takesKeys && page.keyboard.press(oneOf(KEYS))],
    button: [18, () => click(".view button:enabled, .view input[type=checkbox]")],
    drag: [3, async () => {
      const [from, to] = [await find(".view .handle .body, .view .node .body"), await find(".view .node .body")];
      return Boolean(from && to) && lab.drag(from, to);
    }],
    type: [4, async () => {
      if (!(await click(".view input[aria-label=Forest]"))) return false;
      await page.keyboard.press("ControlOrMeta+a");
      return page.keyboard.insertText(forest(3) + oneOf(["", "", "("]));
    }],
    undo: [9, () => page.keyboard.press("ControlOrMeta+z")],
    redo: [3, () => page.keyboard.press("ControlOrMeta+Shift+z")],
    tab: [8, () => click("[role=tab]")],
    editTab: [5, () => click("#tab-Edit")],
    object: [7, () => click(".objects li button")],
    cancel: [0.2, async () => {
      await lab.object("Slow");
      await lab.tab("Determinize");
      await page.locator(".toast").getByRole("button", { name: "Cancel" }).click();
      await expect(page.getByText("Cancelled.")).toBeVisible();
      await lab.object("B");
    }],
    reload: [0.2, () => page.reload().then(() => page.getByRole("tablist").waitFor())],
  };
  const urn = Object.entries(actions).flatMap(([name, [weight]]) => Array(weight * 5).fill(name));
  const done = [];
  while (done.length < ACTIONS) {
    // The rare ones come up in any walk.
    const name = { 100: "cancel", 200: "reload" }[done.length] ?? oneOf(urn);
    if ((await actions[name][1]()) === false) continue;
    done.push(name);
    const before = now.text;
    now = await page.evaluate(glance);
    // Playwright's own assertions would take longer than the actions.
    if (["undo", "redo"].includes(name)) assert(texts.has(now.text), `${name}, action ${done.length}, made a new text`);
    if (["tab", "editTab", "object", "cancel", "reload"].includes(name)) assert.equal(now.text, before, `${name}, action ${done.length}`);
    texts.add(now.text);
    if (now.isCovered) await page.keyboard.press("Escape");
  }

  expect(new Set(done)).toEqual(new Set(urn));
  expect(texts.size).toBeGreaterThan(ACTIONS / 100);
  await page.reload();
  expect((await lab.download(() => lab.menu("File", "Save as a file"))).toString()).toBe(now.text);
  await expect(page.locator(".banner")).toHaveCount(0);
  // An edit can make a BUNFA of a BUDFA, and a context of a forest.
  for (const kept of [/^bu[dn]fa A \{/m, /^bu[dn]fa B \{/m, /^bu[dn]fa C \{/m, /^(forest|context) f = /m]) expect(now.text).toMatch(kept);
  for (const kept of [COMMENT, SLOW]) expect(now.text).toContain(kept);
});

test("a worker that is killed in mid-job is missed, and the page carries on", async ({ lab, page }) => {
  await page.addInitScript(() => {
    window.workers = [];
    window.Worker = class extends Worker {
      constructor(...details) {
        window.workers.push(super(...details));
      }
    };
  });
  await page.reload();
  await lab.open(`${fixture("manual.fl")}\n${SLOW}\n`);
  const text = await lab.saved();
  await lab.object("Slow");
  await lab.tab("Determinize");
  await expect(page.locator(".toast")).toContainText("states found");
  await page.evaluate(() => window.workers.forEach((worker) => worker.terminate()));
  await expect(page.getByText("The worker that computes this has stopped.")).toBeVisible();
  await expect(page.getByRole("progressbar")).toBeHidden();
  await lab.press("Try again");
  await expect(page.locator(".toast")).toContainText("states found");
  await lab.object("B");
  await lab.tab("Minimize");
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("(3, 3)");
  expect(await lab.saved()).toBe(text);
});

test("a field keeps its focus and its draft when the worker's answer arrives", async ({ lab, page }) => {
  const hold = () => {
    const [send, held] = [Worker.prototype.postMessage, []];
    Worker.prototype.postMessage = function (...message) {
      held.push(() => send.apply(this, message));
    };
    window.release = () => {
      Worker.prototype.postMessage = send;
      held.forEach((post) => post());
    };
  };
  for (const [open, field, arrival] of [
    [() => lab.menu("Examples", "A template"), lab.field("Language of caption"), page.locator(".samples").first()],
    [() => lab.open('forest f = a\nlet L = path("ab")'), lab.forest, page.getByRole("button", { name: "Step forward" })],
  ]) {
    await page.evaluate(hold);
    await open();
    await field.fill("only(");
    await expect(arrival).toBeHidden();
    await page.evaluate(() => window.release());
    await expect(arrival).toBeVisible();
    await expect(field).toBeFocused();
    await expect(field).toHaveValue("only(");
  }
});
