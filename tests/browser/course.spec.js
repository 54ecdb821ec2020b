import { readFileSync } from "node:fs";
import { Lab, expect, fixture, test } from "./lab.js";

const ANSWERS = JSON.parse(fixture("answers.json"));

/** The course's lessons and exercises, in its order. */
const PATH = readFileSync("www/course.txt", "utf8").match(/^\w.*/gm).map((file) => {
  const text = readFileSync(`www/${file}`, "utf8");
  return { name: file.match(/\/(.*)\.fl/)[1], text, title: text.match(/^title "(.*)"/m)[1], isLesson: file.startsWith("lessons") };
});

const onwardFrom = (entry) => {
  const next = PATH[PATH.indexOf(entry) + 1];
  return next ? `Next ${next.isLesson ? "lesson" : "exercise"}` : "Lessons and exercises";
};

test("each page of each lesson shows its view, and its player steps to the end", async ({ lab, page }) => {
  const lessons = PATH.filter((entry) => entry.isLesson);
  for (const lesson of lessons) {
    const { title, text } = lesson;
    await lab.learn(title);
    await expect(lab.field("Title")).toHaveValue(title);
    const pages = [...text.matchAll(/page: (.*)\n\s*show: (\w+)/g)];
    for (const [number, [, heading, tab]] of pages.entries()) {
      await expect(lab.region("Lesson").getByRole("heading", { level: 3 })).toHaveText(heading);
      await expect(page.getByRole("tab", { selected: true })).toHaveText(new RegExp(`^${tab}$`, "i"));
      await expect(page.getByRole("tabpanel").locator(".picture, table, details, li").first(), heading).toBeVisible();
      await expect(page.locator(".patient, .toast[role=alert], .placeholder [role=alert]"), heading).toHaveCount(0);
      if (/run|minimize|determinize/.test(tab)) {
        const first = await lab.sentence.textContent();
        await lab.press("To the end");
        await expect(lab.sentence).not.toHaveText(first);
      }
      await lab.press(number + 1 < pages.length ? "Next" : onwardFrom(lesson));
    }
    if (lesson !== PATH.at(-1)) await expect(lab.field("Title")).toHaveValue(PATH[PATH.indexOf(lesson) + 1].title);
  }
  await expect(page.getByRole("dialog")).toContainText(`${lessons.length} of ${PATH.length} done`);
});

test("each exercise refuses a wrong answer and takes a right one, and progress outlives a reload", async ({ lab, page }) => {
  const exercises = PATH.filter((entry) => !entry.isLesson);
  await lab.press("Text");
  for (const exercise of exercises) {
    const { name, title } = exercise;
    if (PATH[PATH.indexOf(exercise) - 1].isLesson) await lab.learn(title);
    await expect(lab.field("Title")).toHaveValue(title);
    await lab.press("Hint", "Check");
    await lab.answer(ANSWERS[name].wrong);
    await expect(page.locator(".mark"), name).toContainText("Not yet");
    if (ANSWERS[name].witness) await expect(page.locator(".mark .runnable").first()).toHaveText(ANSWERS[name].witness);
    await lab.answer(ANSWERS[name].right);
    await expect(page.locator(".mark"), name).toContainText("Right.");
    await lab.press(onwardFrom(exercise));
  }
  await page.reload();
  await lab.learn("Read a small automaton");
  await expect(lab.source).toHaveValue(/forall x. L_b\(x\) \}/);
  await lab.press("Learn");
  await expect(page.getByRole("dialog")).toContainText(`${exercises.length} of ${PATH.length} done`);
  await lab.press(`Go on: ${PATH[0].title}`);
  await expect(lab.region("Lesson")).toBeVisible();
});

test("the player waits at a prediction, and then shows the step that was asked for", async ({ lab, page }) => {
  await lab.learn("Along the row");
  await expect(lab.button("Step forward")).toBeDisabled();
  await lab.enter("Your prediction", "s₂");
  await expect(page.locator(".mark")).toContainText("Right.");
  await lab.press("Step forward");
  await expect(lab.sentence).toContainText("γ(s1, q2) = s2");
  await lab.forest.fill("a+a");
  await expect(lab.region("Exercise")).toContainText("f has been changed");
  await lab.learn("A later round");
  await expect(lab.sentence).toContainText("Round 2");
  await page.keyboard.press("End");
  await expect(lab.sentence).toContainText("Round 2");
});

test("a teacher sets an exercise, and a student's wrong answer is one click from its run", async ({ lab, page, context }) => {
  await lab.menu("File", "Set an exercise");
  await lab.field("Task, in your words").fill("No `a` <b>below</b> an `a`. }");
  await lab.press("Set the exercise");
  await expect(lab.region("Exercise")).toContainText("with the solution");
  const student = await new Lab(await context.newPage()).visit(await lab.field("Link for students").inputValue());
  await expect(student.region("Exercise")).toContainText("No a <b>below</b> an a. }");
  await expect(student.page.locator(".objects li")).toHaveText([/^Answer/]);
  await student.page.mouse.dblclick(...(await student.spot(0.4, 0.5)));
  await student.press("Check");
  await expect(student.page.locator(".mark")).toContainText("is 0, which it rejects and should accept");
  await student.page.locator(".mark .runnable").click();
  await expect(student.forest).toHaveValue("0");
  await student.press("To the end");
  await expect(student.sentence).toContainText("Rejected");
  expect(String(await student.download(() => student.menu("More", "Save to hand in")))).toContain("budfa Answer {");
  await expect(page.locator(".objects")).toContainText("B");

  const again = await new Lab(await context.newPage()).visit(await lab.field("Link for students").inputValue());
  await expect(again.item("node-0")).toBeVisible();
  await again.menu("More", "Start again");
  await expect(again.item("node-0")).toHaveCount(0);
});

test("the gallery has a picture of each example", async ({ lab, page }) => {
  await lab.menu("Examples", "Gallery");
  const count = JSON.parse(readFileSync("www/examples/index.json")).length;
  await expect.poll(() => page.locator(".gallery img").evaluateAll((all) => all.filter((image) => image.naturalWidth > 0).length)).toBe(count);
  await lab.press("Guessing a path");
  await expect(lab.field("Title")).toHaveValue("Guessing a path");
});

test("presenting fills the screen with large type, and a clicker steps through a lesson", async ({ lab, page }) => {
  const size = () => lab.sentence.evaluate((sentence) => parseFloat(getComputedStyle(sentence).fontSize));
  const usual = await size();
  await lab.learn("A BUDFA's run");
  await lab.press("Present");
  await expect.poll(() => page.evaluate(() => Boolean(document.fullscreenElement))).toBe(true);
  await page.keyboard.press("PageDown");
  await expect(lab.region("Lesson")).toContainText("page 2 of");
  expect(await size()).toBeGreaterThan(1.4 * usual);
  await page.keyboard.press("PageDown");
  await expect(lab.sentence).toContainText("λ(even, a) = one");
  for (const key of ["End", "ArrowRight"]) await page.keyboard.press(key);
  await expect(lab.region("Lesson")).toContainText("page 3 of");
  await page.keyboard.press("PageUp");
  await expect(lab.region("Lesson")).toContainText("page 2 of");
  await page.keyboard.press("Escape");
  await expect(lab.button("Share")).toBeVisible();
});

test("an embedded view is live, and neither reads nor writes storage", async ({ lab, context, baseURL }) => {
  await lab.press("Step forward", "Step forward", "Share");
  await lab.page.getByText("Embed this view").click();
  const html = await lab.field("HTML to embed").inputValue();
  const notes = await context.newPage();
  await notes.addInitScript(() => {
    window.touched = [];
    for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"]) {
      Object.defineProperty(window, name, { get: () => void window.touched.push(name) });
    }
    Object.defineProperty(navigator, "serviceWorker", { get: () => void window.touched.push("serviceWorker") });
  });
  await notes.route(`${baseURL}notes.html`, (route) => route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,">${html}` }));
  await notes.goto("notes.html");
  const embedded = new Lab(notes.frameLocator("iframe"));
  await expect(embedded.sentence).toHaveText(await lab.sentence.textContent());
  await expect(embedded.page.getByRole("tab")).toHaveCount(0);
  await embedded.forest.fill("a(a)");
  await embedded.press("To the end");
  await expect(embedded.sentence).toContainText("Rejected");
  await embedded.press("Start again");
  await expect(embedded.forest).toHaveValue("b(a+b)+a(b)");
  expect(await notes.frames()[1].evaluate(() => window.touched)).toEqual([]);
});

test("the README's first steps lead to a stepped run of one's own automaton", async ({ lab, page }) => {
  await lab.menu("File", "New workbook");
  await lab.press("New automaton");
  await page.mouse.dblclick(...(await lab.spot(0.5, 0.5)));
  await page.getByRole("checkbox", { name: "Accepting" }).click();
  await lab.click("tag-0-0");
  await lab.pick("+ New", "q0");
  await lab.click("node-0");
  await lab.drag("handle-0", "node-0");
  await lab.pick("q0");
  await lab.tab("Run");
  await lab.forest.fill("a(a+a)");
  expect((await lab.stepThrough()).at(-1)).toContain("Accepted");
});

test("a separating forest can be mended where its run is shown", async ({ lab, page }) => {
  await lab.learn("Spot the bug");
  await lab.forest.fill("a");
  await lab.press("Check", "Run it on Buggy");
  await lab.forest.fill("a+b");
  await expect(page.locator(".mark")).toContainText("Right. The forest a+b is in Buggy but not in Right.");
});

test("an exercise can be answered in another model", async ({ lab, page }) => {
  await lab.open('alphabet a, b\nlet L = only("a(b+b)")\nexercise {\n  kind: draw\n  of: L\n}\n');
  await page.goto(await lab.field("Link for students").inputValue());
  await lab.menu("More", "Answer with a new hedge automaton");
  await lab.field("Rules").fill("b -> p\na(p p) -> q\nfinal q");
  await lab.press("Check");
  await expect(page.locator(".mark")).toContainText("Right.");
});
