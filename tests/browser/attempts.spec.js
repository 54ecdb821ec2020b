// Which sheet a student gets, and whose answers are in it.

import { Lab, expect, fixture, test as base } from "./lab.js";

const SHEET = fixture("version-1/sheet.fl");
const CORRECTED = SHEET.replace("has a child", "has some child");

const test = base.extend({
  // A course's files by name, which a test may change. One that is null never comes.
  files: async ({ context, baseURL }, use) => {
    const files = {};
    await context.route(`${baseURL}trees/*`, async (route) => {
      const name = route.request().url().split("/").at(-1);
      const body = name === "outline.txt" ? `# Trees\n${Object.keys(files).join("\n")}` : await files[name];
      if (body !== null) await route.fulfill({ body });
    });
    await use(files);
  },
});

const visitCourse = async (context) => new Lab(await context.newPage()).visit("./?course=trees/outline.txt");
const choose = (student, title, place = 0) => student.region("Trees").locator(".learn").getByText(title, { exact: true }).nth(place).click();

async function solveRoots(student, forest) {
  await student.press("Exercise 2");
  await student.forest.fill(forest);
  await student.press("Check");
  await expect(student.button("Exercise 2, solved")).toBeVisible();
}

test("a sheet made from last week's is another sheet, and so is one that starts with the same exercise", async ({ lab, context, files }) => {
  files["3.fl"] = SHEET;
  files["4.fl"] = SHEET.replace("Week 3", "Week 4").replace("points: 3", "points: 3\n    task: Another task.");
  files["5.fl"] = SHEET.replace("Week 3", "Week 5").replace("week-3", "week-5");
  await lab.page.close();
  const student = await visitCourse(context);
  await choose(student, "Week 3");
  await solveRoots(student, "b(b)");
  for (const [title, button, forest] of [["Week 4", "Exercise 2", "0"], ["Week 5", "Exercise 2", "0"], ["Week 3", "Exercise 2, solved", "b(b)"]]) {
    await student.press("Learn");
    await choose(student, title);
    await expect(student.field("Title")).toHaveValue(title);
    await student.press(button);
    await expect(student.forest).toHaveValue(forest);
  }
});

test("a corrected sheet reaches a student who has begun, after a reload or from Learn", async ({ lab, context, files }) => {
  files["3.fl"] = SHEET;
  const student = await visitCourse(context);
  await choose(student, "Week 3");
  await student.enter("Your name", "Student One");
  await solveRoots(student, "b(b)");
  files["3.fl"] = CORRECTED;
  await student.page.reload();
  await expect(student.page.locator(".banner")).toContainText("Exercise 1 has changed. Your answers are kept.");
  await expect(student.region("Exercise")).toContainText("has some child");
  await student.press("Dismiss the changes", "Exercise 2, solved");
  await expect(student.forest).toHaveValue("b(b)");

  files["3.fl"] = `${CORRECTED}\npart {\n  let L = path("a")\n  exercise {\n    kind: draw\n    of: L\n  }\n}\n`;
  await lab.enter("Title", "Something else");
  const later = await visitCourse(context);
  await choose(later, "Week 3");
  await expect(later.page.locator(".banner")).toContainText("Exercise 4 is new.");
  await expect(later.field("Your name")).toHaveValue("Student One");
  await later.press("Exercise 2, solved");
  await expect(later.forest).toHaveValue("b(b)");
});

test("a teacher's link to a correction is not replaced by the hosted version", async ({ lab, context, files }) => {
  files["3.fl"] = SHEET;
  await lab.visit("./?course=trees/outline.txt");
  await lab.open(CORRECTED);
  const trial = await new Lab(await context.newPage()).visit(await lab.field("Link for students").inputValue());
  await trial.press("Learn");
  await expect(trial.button("Start: Week 3")).toBeVisible();
  await expect(trial.page.locator(".course-text")).toContainText("has some child");
});

test("a graded link or file that is opened again goes on with the earlier answers", async ({ lab, page, context }) => {
  await lab.open(SHEET);
  await lab.press("For graded work");
  await expect(lab.region("Exercise")).toContainText("holds no solution");
  const link = await lab.field("Link for students").inputValue();
  const file = await lab.download(() => lab.menu("More", "Save the students' copy"));
  await page.goto(link);
  await lab.press("Exercise 2");
  await lab.forest.fill("b(b)");
  await lab.press("Exercise 1");
  const again = await new Lab(await context.newPage()).visit(link);
  await again.enter("Your name", "Student One");
  await again.press("Exercise 2");
  await expect(again.forest).toHaveValue("b(b)");
  await again.open(file);
  await expect(again.field("Your name")).toHaveValue("Student One");
  await expect(again.forest).toHaveValue("b(b)");
  await again.menu("More", "Start again");
  await expect(again.forest).toHaveValue("0");
  await expect(again.button("Exercise 3")).toBeVisible();
});

test("exercises with no id or title have their own ticks and their own work", async ({ lab, context, files }) => {
  const nameless = (label) => `alphabet a, b\nlet L = trees()\nlet R = path("${label}")\nexercise {\n  kind: separate\n  of: L, R\n}\n`;
  Object.assign(files, { "one.fl": nameless("a"), "two.fl": nameless("b") });
  await lab.page.close();
  const student = await visitCourse(context);
  await choose(student, "one.fl");
  await student.forest.fill("b");
  await student.press("Check", "Next exercise");
  await expect(student.forest).toHaveValue("0");
  await student.press("Learn");
  await expect(student.region("Trees").getByRole("listitem").filter({ has: student.page.getByRole("img", { name: "Done:" }) })).toHaveText([/one.fl/]);
});

test("a hosted file for graded work is handed out without its solution, and Learn warns of it", async ({ lab, context, files }) => {
  files["3.fl"] = SHEET.replace("id: week-3", "id: week-3\n  graded: yes");
  await lab.page.close();
  const student = await visitCourse(context);
  await expect(student.region("Trees").getByRole("alert")).toContainText("3.fl is set for graded work, but it holds the solutions");
  await choose(student, "Week 3");
  await student.press("Text");
  expect((await student.source.inputValue()).match(/key: \S+/g)).toEqual(Array(3).fill("key: none"));
});

test("a course's file that hangs holds up neither the page nor the other files", async ({ lab, context, files }) => {
  let deliver;
  files["never.fl"] = null;
  files["late.fl"] = new Promise((resolve) => (deliver = resolve));
  files["3.fl"] = SHEET;
  await lab.page.close();
  const student = await visitCourse(context);
  await expect(student.region("Trees")).toContainText("Still loading never.fl and 1 other file");
  await expect(student.button("Start: Week 3")).toBeVisible();
  deliver(SHEET.replace("Week 3", "Week 2").replace("week-3", "week-2"));
  await student.press("Start: Week 2");
  await expect(student.field("Title")).toHaveValue("Week 2");
});
