// A teacher's round: a sheet, its link, the students' files and their marks.

import { mkdirSync, writeFileSync } from "node:fs";
import { Lab, expect, fixture, test } from "./lab.js";
import { handedIn, zip } from "./submissions.js";

const SHEET = fixture("version-1/sheet.fl");
const NO_TWO_A = "budfa Answer {\n  initial p\n  accepting p, r\n  a(p) -> x\n  b(p) -> y\n  b(r) -> x\n  p + y -> p\n  p + x -> r\n  r + x, y -> r\n}";

const file = (name, buffer) => ({ name, mimeType: "application/octet-stream", buffer });

async function work(browser, link, name, answers) {
  const student = await new Lab(await (await browser.newContext()).newPage()).visit(link);
  await student.press("Text", "Save to hand in");
  await expect(student.notice).toContainText("Type your name first");
  await student.enter("Your name", name);
  await student.press("Save to hand in");
  await expect(student.region("Sheet")).toContainText("Exercise 3 has no answer yet.");
  for (const [number, answer] of answers.entries()) {
    await student.press(`Exercise ${number + 1}`);
    await student.answer(answer);
  }
  await student.press("Check");
  await expect(student.page.locator(".mark")).toContainText("Only your teacher can tell");
  await student.page.reload();
  await expect(student.field("Your name")).toHaveValue(name);
  return student.download(() => student.press("Save to hand in"));
}

test("a teacher makes a sheet of three, two students answer from its link, and the teacher marks them", async ({ lab, page, browser }) => {
  await lab.menu("File", "Set an exercise");
  await lab.field("Task, in your words").fill("No `a` below an `a`.");
  await lab.field("Sample forests for graded work, one a line").fill("a+a\na(a)");
  await lab.field("Points").fill("4");
  await lab.press("Set the exercise");
  await lab.menu("More", "Add another exercise");
  await lab.field("Exercise of Learn").selectOption("Spot the bug");
  await lab.press("Add this one", "Add an exercise", "Start an empty one", "Text");
  await lab.source.fill((await lab.source.inputValue()).replace("alphabet a, b", 'alphabet c, d\nlet L = minimize(path("c"))'));
  await lab.press("Text", "Set the exercise…");
  await lab.field("Title of the exercise").fill("Some c");
  await lab.field("Kind").selectOption("Write a formula");
  await lab.field("Points").fill("2,5");
  await lab.press("Set the exercise");
  await lab.enter("Title", "Week 3");
  await lab.press("For graded work");
  await page.reload();
  await expect(lab.region("Exercise")).toContainText("holds no solution");
  const link = await lab.field("Link for students").inputValue();

  const first = await work(browser, link, "Student One", [NO_TWO_A, "forest Answer = a+b", "mso Answer { exists x. L_c(x) }"]);
  const second = await work(browser, link, "=2+2 <b>", [NO_TWO_A.replace("b(r) -> x", "b(r) -> y"), "forest Answer = a", "mso Answer { true }"]);
  expect(String(first)).not.toContain("budfa B ");

  await lab.press("Mark…");
  await page.locator("#submission-picker").setInputFiles([file("a.fl", first), file("b.fl", second)]);
  const rows = page.getByRole("table", { name: "Marks" }).getByRole("row");
  await expect(rows).toHaveText([/Student.*of 7.5/, /Student One.*✓ 4.*✓ 1.*✓ 2.5\s*7.5/, /=2\+2 <b>.*✗ [1-3]\.\d+ fails on a\(b\(a\)\).*✗ 0 fails on a.*✗ 0 fails on the empty forest/]);
  await rows.nth(2).getByRole("button").first().click();
  await expect(lab.forest).toHaveValue("a(b(a))");
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("Accepted");
  await lab.press("Back to the marks");
  await page.getByRole("checkbox", { name: "Partial marks" }).click();
  const csv = String(await lab.download(() => lab.press("Download the CSV"))).split("\r\n");
  expect(csv[0]).toBe('\ufefffile,mark,reason,student,points,out of,"1. B: no two a on one path","2. Spot the bug","3. Some c"');
  expect(csv[1]).toMatch(/^"a.fl",right,.*,"Student One",7.5,7.5,4,1,2.5$/);
  expect(csv[2]).toMatch(/^"b.fl",wrong,.*,"'=2\+2 <b>",0,7.5,0,0,0$/);
  await lab.press("Close");
  await expect(lab.field("Title")).toHaveValue("Week 3");
});

test("300 submissions in a dropped zip are marked with progress, past a broken and an endless one", async ({ lab, page }) => {
  await lab.open(SHEET);
  const formulas = ["exists x. L_c(x)", "true", "!false", "exists x. L_d(x)"];
  const files = Object.fromEntries(Array.from({ length: 298 }, (_, at) => [`Student ${at}_file/w.fl`, handedIn(`S${at}`, formulas[at % 4])]));
  const chain = Array.from({ length: 29 }, (_, at) => `N(x${at}, x${at + 1})`).join(" & ");
  const endless = `exists ${Array.from({ length: 30 }, (_, at) => `x${at}`)}. L_c(x0) & ${chain} & !exists y. N(x29, y)`;
  const bytes = zip({ "A/broken.fl": "\0\x01", "Student 2/endless.fl": handedIn("E", endless), ...files });
  const dataTransfer = await page.evaluateHandle((numbers) => {
    const dropped = new DataTransfer();
    dropped.items.add(new File([new Uint8Array(numbers)], "class.zip"));
    return dropped;
  }, [...bytes]);
  await page.getByRole("tabpanel").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("dialog")).toContainText(/\d+ of 300 marked/);
  await lab.press("Close");
  await lab.tab("Minimize");
  await lab.press("Step forward", "Mark…");
  await expect(page.getByRole("dialog")).toContainText("300 files marked", { timeout: 120_000 });
  await expect(page.getByRole("row", { name: /endless/ })).toContainText(/✓ 2.5.*⚠ 0.*(too long|limit)/);
  await expect(page.getByRole("row", { name: /broken/ })).toContainText("⚠");
  await lab.press("Wrong answers by language");
  await expect(lab.region("Some c").getByRole("listitem")).toHaveText([/^149 answers/, /^74 answers/]);
});

test("a folder is marked with its subfolders", async ({ lab, page }, { outputDir }) => {
  for (const student of ["one", "two"]) {
    mkdirSync(`${outputDir}/class/${student}`, { recursive: true });
    writeFileSync(`${outputDir}/class/${student}/w.fl`, handedIn(student, "true"));
    writeFileSync(`${outputDir}/class/${student}/.DS_Store`, "");
  }
  await lab.open(SHEET);
  await lab.press("Mark…");
  await page.locator("#folder-picker").setInputFiles(`${outputDir}/class`);
  await expect(page.getByRole("rowheader")).toHaveText(["oneclass/one/w.fl", "twoclass/two/w.fl"]);
  await lab.press("Close", "Exercise 2", "Change…");
  await lab.field("Points").fill("7");
  await lab.press("Set the exercise", "Mark…");
  await expect(page.getByRole("cell", { name: "✓ 7" })).toHaveCount(2);
  await lab.press("Clear…", "Keep them");
  await expect(page.getByRole("rowheader")).toHaveCount(2);
  await lab.press("Clear…", "Discard them");
  const session = await page.context().newCDPSession(page);
  const { x, y } = await page.locator(".intake.empty").boundingBox();
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: x + 30, y: y + 30, data: { items: [], files: [`${outputDir}/class`], dragOperationsMask: 1 } });
  }
  await expect(page.getByRole("rowheader")).toHaveText(["oneclass/one/w.fl", "twoclass/two/w.fl"]);
});

test("a teacher's own course runs from one link, and progress goes by id and not by title", async ({ lab, page, context, baseURL }) => {
  const lesson = (title) => `title "${title}"\nforest f = a\nlesson {\n  id: mine\n  page: Only page\n  say: Hello.\n}\n`;
  const files = { "outline.txt": "\ufeff# Trees <b>\r\n## Week 1\r\nfirst lesson.fl\r\nsheet.fl\r\nbad.fl\r\n", "first lesson.fl": lesson("Logic"), "sheet.fl": SHEET, "bad.fl": "forest f = a(" };
  await context.route(`${baseURL}trees/*`, (route) => route.fulfill({ body: files[decodeURI(route.request().url().split("/").at(-1))] }));
  await page.evaluate(() => sessionStorage.clear());
  const student = await new Lab(await context.newPage()).visit("./?course=trees/outline.txt");
  await expect(student.region("Trees <b>")).toContainText("bad.fl:1:");
  await student.press("Start: Logic", "Next sheet", "Exercise 2");
  await expect(student.page.locator(".objects")).toContainText("Left");
  await student.forest.fill("b");
  await student.press("Check");
  await expect(student.button("Exercise 2, solved")).toBeVisible();
  files["first lesson.fl"] = lesson("Renamed");
  await student.page.reload();
  await student.press("Learn");
  await expect(student.region("Trees <b>")).toContainText("1 of 2 done");
  await expect(student.region("Forest and tree automata")).toContainText(/\D0 of \d+ done/);
  await student.press("Go on: Week 3");
  await expect(student.forest).toHaveValue("b");
  await lab.visit("./?course=//another.invalid/outline.txt");
  await lab.press("Learn");
  await expect(lab.region("The linked course")).toContainText("on the same host");
});

test("a number gives the same exercise again, and another like it can be asked for", async ({ lab, page }) => {
  const make = async () => {
    await lab.press("Learn");
    await lab.field("Skill").selectOption("Determinizing");
    await lab.field("Number").fill("12");
    await lab.press("Medium", "Make an exercise");
    await expect(lab.field("Title")).toHaveValue("Determinizing, medium, number 12");
    return lab.source.inputValue();
  };
  await lab.press("Text");
  const text = await make();
  await expect(page.locator(".given .node").first()).toBeVisible();
  await lab.menu("Another like this", "Hard");
  await expect(lab.field("Title")).toHaveValue(/Determinizing, hard, number \d+/);
  expect(await make()).toBe(text);
});
