// Marks stay right, and stay, whatever the teacher does meanwhile.

import { readFileSync } from "node:fs";
import { expect, fixture, test } from "./lab.js";
import { handedIn, zip } from "./submissions.js";

const SHEET = fixture("version-1/sheet.fl");
const LONE = 'title "Some a"\nalphabet a, b\nlet L = path("a")\nexercise {\n  kind: formula\n  of: L\n  points: 2.5\n}\n';
const RIGHT = "mso Answer { exists x. L_a(x) }";
const NEARLY = "mso Answer { exists x. L_a(x) & root(x) }";

function submit(lab, files) {
  const chosen = Object.entries(files).map(([name, content]) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) }));
  return lab.page.locator("#submission-picker").setInputFiles(chosen);
}

const rows = (lab) => lab.page.getByRole("table", { name: "Marks" }).locator("tbody tr");

test("setting a prediction's points leaves its step and its marks", async ({ lab }) => {
  await lab.open(readFileSync("www/exercises/01-first-step.fl"));
  await lab.menu("More", "Add another exercise");
  await lab.press("Start an empty one");
  await lab.menu("More", "Remove this exercise");
  await lab.press("Mark…");
  const predicting = (state) => `exercise {\n  id: first-step\n  answer: ${state}\n}\n`;
  await submit(lab, { "a.fl": predicting("one"), "b.fl": predicting("zero") });
  await expect(rows(lab)).toHaveCount(2);
  const before = await rows(lab).getByRole("button").allTextContents();
  expect(before.map((cell) => cell[0]).sort()).toEqual(["✓", "✗"]);
  await lab.press("Close", "Change…");
  await expect(lab.field("Step")).toHaveValue("5");
  await lab.field("Points").fill("3");
  await lab.press("Set the exercise", "Mark…");
  await expect(rows(lab).getByRole("button")).toHaveText(before.map((cell) => cell.replace("✓ 1", "✓ 3")));
  expect(await lab.saved()).toContain("step: 5");
  await lab.press("Close", "Step forward", "Step forward", "Change…", "Take the player's step, 2", "Set the exercise");
  expect(await lab.saved()).toContain("step: 2");
});

test("every student of a zip has one row, with the notes, and what is skipped is listed", async ({ lab, page }) => {
  await lab.open(readFileSync("tests/cases/ends-in-b.fl"));
  await lab.press("Mark…");
  const files = {
    ". One_1/a.jff": readFileSync("tests/cases/comma.jff"),
    "Three_3/a.docx": zip({ "word/document.xml": "<a/>", "word/styles.xml": "<a/>" }),
    "Two_2/a.jff": "",
    "Two_2/.DS_Store": "",
  };
  await submit(lab, { "class.zip": zip(files) });
  await expect(rows(lab)).toHaveText([/One_1.*Note.*a,b.*✗/, /Three_3.*a Word document/, /Two_2.*is empty/]);
  await page.getByText("1 item skipped").click();
  await expect(page.getByRole("list", { name: "Skipped" })).toHaveText("class.zip/Two_2/.DS_Store");
});

test("marks and the choice of partial marks outlast making a sheet, and the CSV may have semicolons", async ({ lab, page }) => {
  const partial = page.getByRole("checkbox", { name: "Partial marks" });
  await lab.open(LONE);
  await lab.press("Mark…");
  await submit(lab, { "a.fl": RIGHT, "b.fl": NEARLY });
  await expect(rows(lab)).toHaveText([/✓ 2.5/, /✗ [01]\.\d+ /]);
  await partial.click();
  await lab.press("Close");
  await lab.menu("More", "Add another exercise");
  await lab.press("Add this one", "Exercise 1", "Mark…");
  await expect(rows(lab)).toHaveText([/✓ 2.5.*⚠ 0/, /✗ 0 .*⚠ 0/]);
  await expect(partial).not.toBeChecked();
  await page.getByRole("checkbox", { name: "Semicolons and decimal commas" }).click();
  const csv = String(await lab.download(() => lab.press("Download the CSV"))).split("\r\n");
  expect(csv[1]).toMatch(/^"a.fl";error;.*;2,5;3,5;2,5;0$/);
});

test("Back leads from an answer to the marks, and neither leaving nor another sheet drops them without asking", async ({ lab, page }) => {
  await lab.open(SHEET);
  await lab.press("Mark…");
  await submit(lab, { "a.fl": handedIn("One", "true") });
  await rows(lab).getByRole("button").last().click();
  await expect(lab.button("Back to the marks")).toBeVisible();
  await page.goBack();
  await expect(rows(lab)).toHaveCount(1);

  const asked = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => history.back()));
  expect((await asked).type()).toBe("beforeunload");
  await (await asked).dismiss();

  await lab.press("Close");
  await lab.open(LONE);
  await lab.press("Mark…");
  await expect(page.getByRole("dialog")).toContainText("You have marked 1 file for “Week 3”");
  expect(String(await lab.download(() => lab.press("Download the CSV")))).toContain('"One"');
  await lab.press("Discard those marks");
  await expect(page.getByRole("dialog")).toContainText("Drop the students' files here");
});

test("a link that is too long for mail says so, and offers the file", async ({ lab, page }) => {
  await lab.press("Share");
  await expect(lab.field("Link")).toBeVisible();
  await expect(lab.button("Save it as a file")).toBeHidden();
  await lab.press("Close");
  const labels = Array.from({ length: 1500 }, (_, at) => `l${(at * at * 7919) % 104729}`).join("+");
  await lab.open(`${LONE}forest f = ${labels}`.replace("alphabet a, b\n", ""));
  await expect(lab.region("Exercise")).toContainText("Mail programs and learning platforms may cut it short");
  expect(String(await lab.download(() => lab.press("Save it as a file")))).toContain("key: ");
  await lab.press("Share");
  expect(String(await lab.download(() => lab.button("Save it as a file", page.getByRole("dialog")).click()))).toContain(labels);
});
