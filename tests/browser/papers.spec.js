import { readFileSync } from "node:fs";
import { expect, fixture, test } from "./lab.js";

const INCLUSIONS = `let G = guided("ws2s; var2 X, Y; X sub Y;")
let H = guided("ws2s; var2 Y, X; Y sub X;")
let Both = G & H
let same = G == H
`;

test("each construction is one click from its result, and is told to its end", async ({ lab, page }) => {
  const endings = [
    ["B & C", "accepts where B accepts and C accepts"],
    ["included(A, C)", "The smallest forest in A and outside C is a(a(a+a)+a(a+a))."],
    ["empty(B - C)", "No forest is in the language."],
    ['path("ab")', "It accepts where a whole path lies in the row."],
    ["globally(B)", "Only accepting states still have λ"],
    ['preimage(C, a = "*")', "A function accepts if"],
    ['substitute(only("b(x)"), x = C)', "The arrows that read nothing are skipped"],
    ['saturate(only("b"), C)', "the union of the classes that are met"],
    ["syntactic(C)", "V has 4 elements."],
    ["included(T, T)", "Every tree in T is in T."],
    ['mso("exists x. L_a(x)")', "As a BUDFA it has (2, 2) states."],
  ];
  await lab.open(fixture("manual.fl") + endings.map(([expression], number) => `let X${number} = ${expression}\n`).join(""));
  await lab.tab("Edit");
  for (const [number, [expression, ending]] of endings.entries()) {
    await lab.object(`X${number}`);
    await lab.press("Step by step", "Step forward");
    await expect(page.locator(".view .lit, .view .active").first(), expression).toBeVisible();
    await lab.press("To the end");
    await expect(lab.sentence, expression).toContainText(ending);
    await lab.press("Result");
    await expect(lab.field("Expression")).toHaveValue(expression);
  }
});

test("the tabs lead to the growth of an algebra, an inclusion test and the search for σ", async ({ lab, page }) => {
  await lab.open(`${fixture("manual.fl")}let found = solve_included(only("x+y"), words("ab|aab"), "x", "y")`);
  await lab.tab("Algebra");
  await lab.press("Growth");
  await expect(lab.picture.locator("g.node")).toHaveCount(1);
  await lab.press("Step forward");
  await expect(lab.picture.locator("g.node")).toHaveCount(4);
  await lab.press("V");
  await expect(lab.sentence).toContainText("V starts as the empty context.");
  await lab.tab("Compare");
  await lab.press("Inclusion test", "To the end");
  await expect(lab.sentence).toContainText("in A and outside B is a(a(a+a)+a(a+a)).");
  await lab.tab("Substitution");
  await lab.press("Step by step");
  expect((await lab.stepThrough()).join(" ")).toMatch(/take the class of.*this choice is maximal.*A dead end.*has 5 maximal solutions/);
  await expect(page.getByRole("list", { name: "Solution 1" })).toBeVisible();
});

test("a guided automaton is combined, copied, edited and run on a tree marked by clicks", async ({ lab, page }) => {
  await lab.open(INCLUSIONS);
  await lab.object("same");
  await expect(page.locator(".answer").first()).toContainText("A smallest tree in G but not in H has X = {}, Y = {root}.");
  await lab.press("Run it on H");
  const verdict = page.locator(".view .finding");
  await expect(verdict).toContainText("Rejected");
  await lab.press("X");
  await lab.click("node-0");
  await expect(verdict).toContainText("Accepted");
  await lab.click("node-2");
  await expect(lab.field("Marked tree")).toHaveValue("{Y, X}(_, {})");
  await lab.press("Step forward");
  await expect(lab.sentence).toContainText("By its marks it gets s0.");

  await lab.object("Both");
  await lab.press("Step by step", "Step forward", "Step forward");
  await expect(lab.sentence).toContainText("Right view: r0 = (s0, s0) is the right child. Of 1 left state, r0 is critical.");
  await expect(page.getByRole("list", { name: "Visited" })).toContainText("1 critical pair");
  await lab.press("Make an editable copy");
  const text = lab.field("Transitions");
  await expect(text).toHaveValue(/accept r0\n/);
  await expect(verdict).toContainText("Accepted");
  const written = await text.inputValue();
  await text.fill(written.replace("accept r0", "accept r9"));
  await expect(page.locator(".passage [role=alert]")).toContainText("r9 is not among the states");
  await text.fill(written.replace("accept r0", "accept r1"));
  await lab.enter("Marked tree", "{X, Y}");
  await expect(verdict).toContainText("Rejected");
});

test("the lesson on guides walks through the product, the projection and the minimization", async ({ lab, page }) => {
  await lab.open(readFileSync(new URL("../../www/lessons/08-guides.fl", import.meta.url)));
  const expected = ["Step forward to follow the run", "a state is a pair", "Left view: r1 = (w1, any)", " view: ", "A state is the set", "At first", "φ1"];
  await lab.press("Next", "Next", "Next");
  for (const said of expected) {
    await lab.press("Next");
    await expect(lab.sentence).toContainText(said);
    if (said === "A state is the set") {
      const decomposed = page.getByRole("list", { name: "Decomposed" });
      while (!/cached/.test((await decomposed.allTextContents()).join(""))) {
        await lab.press("Step forward");
        await lab.settledSentence();
      }
    }
  }
});

test("algebras are compared with a map or two forests, and definability gives a formula or says that no one knows", async ({ lab, page }) => {
  await lab.open(`${fixture("manual.fl")}let iso = isomorphic(syntactic(path("ab")), syntactic(!path("ba")))
let knows = recognizes(syntactic(C), A)
let open = definable(ctl("EF (a & EX b) & EF c"), "first-order")`);
  await lab.object("iso");
  await expect(page.getByRole("table", { name: "The map on V" }).getByRole("row", { name: "a(*) b(*)" })).toBeVisible();
  await lab.object("open");
  await expect(page.locator(".answer")).toContainText("open question of the field");
  await lab.object("knows");
  await lab.press("Run the other on A", "To the end");
  await expect(lab.sentence).toContainText("Rejected");
  await lab.object("C");
  await lab.tab("Algebra");
  await lab.press("Definability");
  const ef = lab.region("Definable in the temporal logic EF");
  await expect(ef.locator("code")).toHaveText("!EF (a & EF+ a)");
  await lab.button("Open it in Logic", ef).click();
  await expect(lab.field("Formula")).toHaveValue("!EF (a & EF+ a)");
});
