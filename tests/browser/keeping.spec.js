import { Lab, expect, fixture, test } from "./lab.js";

const STORED = fixture("version-1/workbook.fl");
const storage = (page) => page.evaluate(() => ({ ...localStorage }));
const titles = async (lab) => {
  await lab.menu("File", "My workbooks");
  return lab.page.locator(".workbooks b");
};

test("work survives a reload and a new visit, and is listed", async ({ lab, page, context }) => {
  await lab.forest.fill("a+a");
  await lab.press("Step forward");
  await page.reload();
  await expect(lab.forest).toHaveValue("a+a");
  await expect(page.locator(".position")).toHaveText("Step 1 of 5");
  await lab.menu("Examples", "C:");
  await lab.enter("Title", "Second");

  const later = await new Lab(await context.newPage()).visit();
  await expect(later.field("Title")).toHaveValue("Second");
  await expect(await titles(later)).toHaveText(["Second", "B: no two a on one path"]);
  await later.button("Delete…").first().click();
  await later.press("Delete for good");
  await later.page.getByRole("button", { name: /^B: no two/ }).click();
  await expect(later.forest).toHaveValue("a+a");
});

test("a saved file opens again by picker, drop and paste", async ({ lab, page }) => {
  await lab.forest.fill("b(b)");
  const file = (await lab.download(() => lab.menu("File", "Save as a file"))).toString();
  expect(file).toMatch(/^forestlab 1\n/);
  const pick = async () => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), lab.menu("File", "Open a file")]);
    await chooser.setFiles({ name: "w.fl", mimeType: "text/plain", buffer: Buffer.from(file) });
  };
  const drop = async () => {
    const dataTransfer = await page.evaluateHandle((file) => {
      const data = new DataTransfer();
      data.items.add(new File([file], "w.fl"));
      return data;
    }, file);
    await lab.picture.first().dispatchEvent("drop", { dataTransfer });
  };
  for (const open of [pick, drop, () => lab.paste(file)]) {
    await lab.menu("Examples", "C:");
    await open();
    await expect(lab.forest).toHaveValue("b(b)");
  }
});

test("files read alike in every encoding, and what is unclear is named", async ({ lab }) => {
  const typed = fixture("manual.fl").replace(/title .*/, "title “Café”").replaceAll("\n", "\r\n").replaceAll(" + ", "\u00a0+\t");
  const windows1252 = Buffer.from(typed.replace("“", "\x93").replace("”", "\x94"), "latin1");
  for (const bytes of [Buffer.from(`\ufeff${typed.replaceAll("->", "→")}`), Buffer.from(`\ufeff${typed}`, "utf16le"), windows1252]) {
    await lab.open(bytes);
    await expect(lab.field("Title")).toHaveValue("Café");
    await expect(lab.picture.last().locator(".edge")).toHaveCount(11);
  }
  await lab.choose(Buffer.concat([Buffer.from("# é\n"), windows1252]), "mixed.fl");
  await expect(lab.notice).toContainText("mixed.fl: Line 3 is not UTF-8, but other parts of the file are");
});

test("a GAP transcript is pasted on the page or into the text", async ({ lab, page }) => {
  await lab.press("Text");
  await lab.source.press("Control+End");
  await lab.paste("gap> X := ForestAutomaton(true, 1, 1, 1,\n> [[1]], [[1]], 1, [1]);\n<Forest automaton on {a}>\n");
  await expect(lab.source).toHaveValue(/budfa B \{[^]*budfa X \{/);
  await lab.picture.first().click();
  await lab.paste(fixture("transcript.g"));
  await expect(lab.notice).toContainText("1 GAP statement had no counterpart");
  await expect(page.locator(".objects").getByRole("button", { name: /^BC / })).toContainText("BUDFA (3, 3)");
});

test("a link shows the sender's view and step, no stale highlight, and overwrites nothing", async ({ lab, page, browser }) => {
  await lab.click(await lab.at("node-3", 1));
  await lab.forest.fill("a(b)");
  await lab.press("Step forward", "Step forward", "Share");
  const [link, sentence] = [await page.getByRole("textbox", { name: "Link" }).inputValue(), await lab.sentence.textContent()];

  const receiver = await new Lab(await (await browser.newContext()).newPage()).visit();
  await receiver.forest.fill("b+b+b");
  const before = await storage(receiver.page);
  await receiver.visit(link);
  await expect(receiver.sentence).toHaveText(sentence);
  await expect(receiver.page.locator(".breakpoint, .selected")).toHaveCount(0);
  expect(await storage(receiver.page)).toEqual(before);

  await receiver.forest.fill("a");
  await expect(receiver.page.locator(".position")).toHaveText("Step 0 of 3");
  await expect(receiver.picture.last().locator(".active")).toHaveText("s1");
  await receiver.page.reload();
  await expect(receiver.forest).toHaveValue("a");
  const after = await storage(receiver.page);
  expect(after[before["forestlab.last"]]).toBe(before[before["forestlab.last"]]);
  await receiver.visit(link.slice(0, -9));
  await expect(receiver.notice).toContainText("damaged or cut short");
  await expect(receiver.forest).toHaveValue("a");
});

test("two tabs do not clobber each other", async ({ lab, page, context }) => {
  await lab.forest.fill("a");
  const other = await new Lab(await context.newPage()).visit();
  await lab.forest.fill("a+a");
  await other.forest.fill("b+b");
  await expect(other.notice).toContainText("kept as a copy");
  await Promise.all([page.reload(), other.page.reload()]);
  await expect(lab.forest).toHaveValue("a+a");
  await expect(other.forest).toHaveValue("b+b");
});

test("full or blocked storage gets a message and a download", async ({ lab, page }) => {
  const fill = () => {
    for (let size = 1 << 22, count = 0; size > 8; count++) {
      try {
        localStorage.setItem(`other-${count}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  };
  const block = () => {
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get: () => { throw new DOMException("", "SecurityError"); } });
  };
  for (const [spoil, says] of [[() => page.evaluate(fill), "storage is full"], [() => page.addInitScript(block).then(() => page.reload()), "blocks storage"]]) {
    await spoil();
    await lab.forest.fill("a+b+a");
    await expect(page.getByRole("alert")).toContainText(says);
    expect((await lab.download(() => lab.press("Download the workbook"))).toString()).toContain("forest f = a+b+a");
  }
  await lab.menu("Examples", "C:");
  await lab.menu("Examples", "B:");
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe("beforeunload");
  await (await asked).dismiss();
  expect((await lab.download(() => lab.press("Download it"))).toString()).toContain("forest f = a+b+a");
  await lab.press("Discard it");
  await expect(page.locator(".banner")).toHaveCount(0);
});

test("a corrupt or newer record is named, offered, and left untouched", async ({ lab, page, context }) => {
  for (const [record, says] of [['{"version":1,"te', "is damaged"], ['{"version":9,"pages":[]}', "format version 9"]]) {
    await page.evaluate((record) => Object.assign(localStorage, { "forestlab.last": "forestlab.workbook.x", "forestlab.workbook.x": record }), record);
    const visitor = await new Lab(await context.newPage()).visit();
    await expect(visitor.notice).toContainText(says);
    await visitor.forest.fill("a");
    expect((await visitor.download(() => visitor.press("Download it"))).toString()).toBe(record);
    expect((await storage(page))["forestlab.workbook.x"]).toBe(record);
  }
  await lab.choose("forestlab 2\nhologram h", "new.fl");
  await expect(lab.notice).toContainText("new.fl:1:11: This workbook has format version 2");
  await lab.visit("./#workbook=3.abc");
  await expect(lab.notice).toContainText("This link has format version 3");
});

test("what version 1 stored opens whole", async ({ lab, page, context }) => {
  await page.evaluate((stored) => Object.assign(localStorage, stored), JSON.parse(fixture("version-1/storage.json")));
  const visitor = await new Lab(await context.newPage()).visit();
  await lab.visit(`./${fixture("version-1/link.txt").trim()}`);
  await expect(page.locator(".position")).toHaveText("Step 2 of 5");
  for (const each of [visitor, lab]) {
    await each.press("Text");
    await expect(each.source).toHaveValue(STORED);
  }
});

test.describe("after a panic", () => {
  test.use({ expectsCrash: true });

  // yew panics if the browser cannot make an element.
  const breakSvg = () => (Document.prototype.createElementNS = () => { throw new Error("broken"); });

  test("the page restarts with the work intact, also with storage blocked", async ({ lab, page }) => {
    await page.addInitScript(() => (Storage.prototype.setItem = () => { throw new Error("blocked"); }));
    await page.reload();
    await lab.forest.fill("b(b(b))");
    await page.evaluate(breakSvg);
    await page.getByRole("tab", { name: "Edit" }).dispatchEvent("click");
    await expect(lab.notice).toContainText("hit a bug and restarted");
    await lab.tab("Run");
    await expect(lab.forest).toHaveValue("b(b(b))");
  });

  test("a crash that repeats ends on a page with the text", async ({ lab, page }) => {
    await lab.forest.fill("b(b(b))");
    await page.addInitScript(breakSvg);
    await page.reload();
    await expect(page.getByRole("textbox", { name: "Your workbook" })).toHaveValue(/forest f = b\(b\(b\)\)/);
  });
});
