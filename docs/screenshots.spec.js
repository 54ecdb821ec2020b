import { execFileSync } from "node:child_process";
import { expect, fixture, test } from "../tests/browser/lab.js";

test.use({ viewport: { width: 1366, height: 768 } });

const TEN_STATES = `title "The third leaf from the end is a"
alphabet a, b
forest f = b+a+a+b
let L = minimize(words("(a|b)*a(a|b)(a|b)"))`;

const PARITY = `title "An odd number of leaves a"
ranked Odd {
  Ops f:2 a:0 b:0
  Final States odd
  a -> odd
  b -> even
  f(even, even) -> even
  f(even, odd) -> odd
}`;

/** To the three exercises of the sheet. */
const ANSWERS = [
  ["exists x, y. C(y, x) & L_a(x) & L_b(y)", "b", "exists x. L_c(x)"],
  ["exists x, y. x < y & L_a(x) & L_b(y)", "a", "exists x. L_c(x)"],
  ["exists x, y. C(y, x) & L_b(x) & L_a(y)", "a+a", "exists x. L_c(x) & root(x)"],
  ["exists x, y. x < y & L_a(x) & L_b(y)", "b(b)", "exists x. L_c(x"],
];

function submission([language, forest, formula], number) {
  const options = { input: `alphabet a, b\nmso L { ${language} }`, encoding: "utf8" };
  const automaton = execFileSync("cargo", ["run", "--quiet", "--", "eval", "minimize(L)", "--in", "-"], options);
  const parts = [automaton.replace("budfa A", "budfa Answer"), `forest Answer = ${forest}`, `mso Answer { ${formula} }`];
  const text = `sheet {\n  student: Student ${number + 1}\n}\n${parts.map((part) => `part {\n${part.replace(/^/gm, "  ")}\n}\n`).join("")}`;
  return { name: `week-3-${number + 1}.fl`, mimeType: "text/plain", buffer: Buffer.from(text) };
}

test("the pictures in the docs", async ({ lab, page }) => {
  // The reminder to save a file is no part of what the pictures explain.
  await page.evaluate(() => (navigator.storage.persist = async () => true));
  const take = async (name, sentence) => {
    await expect(page.getByRole("tabpanel")).toContainText(sentence);
    await page.mouse.move(0, 0);
    await expect(page.locator(".ghost, .patient, [aria-busy=true]")).toHaveCount(0);
    await page.screenshot({ path: `docs/pictures/${name}.png` });
  };
  await lab.press("More views", "Dismiss the welcome", ...Array(10).fill("Step forward"));
  await take("run", "γ(s1, q2) = s2");
  await lab.tab("Edit");
  await lab.click("node-2");
  await take("edit", "Smallest forest for s3");
  await lab.tab("Minimize");
  await lab.press("2. Tell apart", ...Array(5).fill("Step forward"));
  await take("minimize", "separates them");
  await lab.menu("Examples", "A:");
  await lab.tab("Algebra");
  await lab.press("Egg-boxes");
  await take("algebra", "|V| = 25");
  await lab.menu("Examples", "Formulas on forests");
  await take("logic", "It does not hold");
  await lab.menu("Examples", "A document and");
  await lab.press("Where it fails");
  await take("document", "✗ Rejected. The run stops");
  await lab.menu("Examples", "A template");
  await take("substitution", "It does not hold");
  await lab.open(TEN_STATES);
  await lab.press("Hide the sink", ...Array(6).fill("Step forward"));
  await take("large", "Step 6");
  await lab.open(PARITY);
  await lab.press("f/2", "odd");
  await take("rules", "Child 2:");
  await lab.press("Learn");
  await page.getByText("Spot the bug").click();
  await lab.forest.fill("b(a)+a");
  await lab.press("Hint", "Check", "To the end");
  await expect(page.locator(".mark")).toContainText("Not yet");
  await take("exercise", "Accepted");
  await lab.open(fixture("version-1/sheet.fl"));
  await lab.press("Mark…");
  await page.locator("#submission-picker").setInputFiles(ANSWERS.map(submission));
  await expect(page.getByRole("dialog")).toContainText("4 files marked");
  await take("marks", "It is computed");
});
