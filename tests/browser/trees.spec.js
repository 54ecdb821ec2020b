import { readFileSync } from "node:fs";
import { expect, test } from "./lab.js";

const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
const summary = (lab) => lab.page.locator(".finding");

async function step(lab, ...sentences) {
  for (const sentence of sentences) {
    await lab.press("Step forward");
    await expect(lab.sentence).toContainText(sentence);
  }
}

async function give(lab, button, chosen) {
  const [chooser] = await Promise.all([lab.page.waitForEvent("filechooser"), lab.press(button)]);
  await chooser.setFiles(chosen);
}

test("a Timbuk file is edited beside its picture, runs, and is saved again", async ({ lab, page }) => {
  await lab.open("Ops f:2\r\nAutomaton A\r\nStates\r\nFinal States q\r\nTransitions\r\nbot0 -> p\r\nf(p,p) -> q\r\n", "pairs.timbuk");
  await expect(summary(lab)).toHaveText("Deterministic, with 2 states and 2 rules.");
  await lab.field("Rules").press("ControlOrMeta+End");
  await page.keyboard.type("\nf(q) -> q");
  await expect(page.locator(".passage [role=alert]")).toHaveText("Line 8, column 1: f has arity 1 here, but 2 elsewhere. If it has both, declare f:1 too.");
  await lab.field("Rules").fill((await lab.field("Rules").inputValue()).replace("f(q)", "f(q, p)"));
  await expect(lab.picture.locator(".node")).toHaveText(["bot0", "q", "p", "f", "f"]);
  expect(String(await lab.download(() => lab.press("Save as Timbuk")))).toContain("Ops f:2 bot0:0\nAutomaton pairs\n");
  await lab.press("Run it");
  await lab.forest.fill("f(bot0, f(bot0, bot0))");
  await expect(summary(lab)).toContainText("Rejected.The run stops at /f. There is no rule for f(p, q).");
  await step(lab, "/f/bot0 gets p by bot0 → p.");
  await lab.click("node-2");
  await expect(lab.sentence).toContainText("/f/f gets q by f(p, p) → q.");
});

test("a ranked automaton is determinized and minimized step by step, with contexts that separate", async ({ lab }) => {
  await lab.menu("Examples", "Ranked");
  await lab.tab("Determinize");
  await expect(lab.sentence).toContainText("Each new state");
  await step(lab, /a is \{(A, any|any, A)\} by a → A, A → any: a new state/);
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("4 states");
  await lab.object("EvenG");
  await lab.tab("Minimize");
  await expect(lab.sentence).toContainText("Two states are equivalent");
  await step(lab, "The empty context", "the context g(*) accepts with n1 in its hole, and rejects with");
  await expect(lab.page.getByRole("list", { name: "Classes" }).getByRole("listitem")).toHaveText(["#1 {n0, n2}", "#2 {n1, n3}", "#3 {⊥}"]);
  await lab.press("g(g(a))");
  await expect(summary(lab)).toContainText("Accepted.");
  await lab.tab("Minimize");
  await lab.press("To the end", "Keep as a new automaton");
  await expect(summary(lab)).toHaveText("Deterministic, with 2 states and 3 rules.");
  await lab.press("Make an editable copy");
  await expect(lab.field("Rules")).toHaveValue(/g\(q1\) -> q0/);
});

test("a transducer lists its outputs, rewrites step by step, and is type checked", async ({ lab, page }) => {
  await lab.menu("Examples", "Transducers");
  await expect(summary(lab)).toHaveText("It has 3 outputs.");
  await page.getByRole("list", { name: "Outputs" }).getByRole("button", { name: "times(n+n)", exact: true }).click();
  await step(lab, "n → any(n)", "/times/plus/times/n", "0 → zero(0)", "It drops x1.");
  await lab.press("To the end");
  await expect(page.getByRole("img", { name: "The output so far" }).locator(".node")).toHaveText(["times", "n", "n"]);
  await lab.object("KeepsZero");
  await expect(page.locator(".answer")).toContainText("a bad output");
  await expect(page.getByRole("img", { name: "Picture of Its bad output" }).locator(".node")).toHaveText(["times", "n", "n"]);
  await lab.press("Run the output on HasZero");
  await expect(summary(lab)).toContainText("Rejected.");
  await lab.tab("Edit");
  await lab.object("Square");
  await expect(summary(lab)).toContainText("Not linear.");
  await lab.menu("Construct", "An image…");
  await lab.press("Add");
  await expect(page.getByRole("alert")).toContainText("copies x1. The image under a transducer that copies need not be regular.");
});

test("hedge and stepwise automata run, and one language is shown in each model", async ({ lab, page }) => {
  await lab.menu("Examples", "Hedge");
  await expect(summary(lab)).toContainText("Accepted.");
  await lab.click("node-1");
  await expect(lab.sentence).toContainText("/and/or gets t by or(.* t .*) → t.");
  await lab.object("Same");
  await lab.click("node-1");
  await expect(lab.sentence).toContainText("or(… won) → t");
  await lab.tab("Models");
  await lab.forest.fill("or(no, yes)");
  const encoding = page.getByRole("img", { name: "Its encoding" }).locator(".node .name");
  await expect(encoding).toHaveText(["@", "+", "no'", "yes'", "or"]);
  await lab.press("Curried");
  await expect(encoding).toHaveText(["@", "@", "or", "no", "yes"]);
  const row = page.getByRole("row", { name: "Hedge automaton" });
  await expect(row.getByRole("cell").first()).toHaveText("2");
  await lab.button("Open", row).click();
  await expect(page.locator(".source-column pre")).toContainText(/and\(q\d\*\) -> q\d/);
});

test("a real document folds, and its run goes to the node that breaks the DTD", { tag: "@peers" }, async ({ lab, page }) => {
  const [dtd, xml] = ["xkb.dtd", "evdev.xml"].map((name) => readFileSync(`/usr/share/X11/xkb/rules/${name}`, "utf8"));
  await page.locator("#file-picker").setInputFiles([file("xkb.dtd", dtd), file("evdev.xml", xml.replace("<variantList>", "<variantList><group/>"))]);
  await expect(summary(lab)).toContainText(`The run stops at /xkbConfigRegistry/layoutList/layout[1]/variantList/group, on line ${xml.split("<variantList>")[0].split("\n").length} of evdev.xml. There are no children, but configItem must come there. Attributes and text are not checked.`);
  await lab.press("Where it fails");
  await expect(lab.picture.locator(".node.problem")).toHaveText("group");
  await lab.press("Draw it");
  await expect(lab.picture.locator(".node")).toHaveText(["xkbConfigRegistry", "modelList", "layoutList", "optionList"]);
  await lab.click("node-2");
  await expect(lab.picture.locator(".node", { hasText: /^layout$/ })).toHaveCount(5);
  await lab.choose("<a>\n<b></a>", "bad.xml");
  await expect(lab.notice).toContainText("bad.xml:2:4: Expected </b>, but found </a>.");
});

test("a DTD names the file that it needs, takes a root, and validates a document", async ({ lab, page }) => {
  await lab.open('<!ENTITY % parts SYSTEM "https://example.invalid/parts.mod">\n%parts;\n<!ELEMENT list (item+)>', "list.dtd");
  await expect(page.locator(".passage [role=alert]")).toContainText("needs https://example.invalid/parts.mod");
  await give(lab, "Supply a file…", file("parts.mod", "<!ELEMENT item EMPTY>"));
  await expect(summary(lab)).toHaveText("2 elements. Attributes and text are not checked.");
  await page.getByRole("combobox", { name: "Root" }).selectOption("list");
  await give(lab, "Validate a document…", file("one.xml", "<item/>"));
  await expect(summary(lab)).toContainText("Rejected.Root 1 is item, but list must come there.");
});

test("one schema is not included in another, by a smallest document", async ({ lab, page }) => {
  await lab.menu("Examples", "A document and");
  await lab.object("DraftsAreBooks");
  await expect(page.locator(".answer")).toContainText("The smallest forest in Draft but not in Book is book. Attributes and text are not checked.");
  await lab.press("Run it on Book");
  await expect(summary(lab)).toContainText("There are no children, but title must come there.");
});

test("a verdict's caveats and notes go wherever it is shown", async ({ lab, page }) => {
  const caveat = "Attributes and text are not checked.";
  const notes = page.getByRole("note", { name: "Notes" });
  const schema = (name) => `dtd ${name} {\n  <!ELEMENT a (b?)>\n  <!ELEMENT b (a?)>\n}\n`;
  await lab.open(`${schema("D")}${schema("E")}let M = minimize(D)\nlet P = path("a.*a")\nforest f = a\nassert accepts(M, f)`);
  await lab.object("D");
  await lab.tab("Compare");
  await lab.field("Right language").selectOption("E");
  await expect(page.getByText(`D and E are equal. ${caveat}`)).toBeVisible();
  await lab.press("Side by side");
  await expect(notes).toContainText(caveat);
  for (const part of ["Equivalence test", "Inclusion test"]) {
    await lab.press(part);
    await expect(lab.button(part)).toHaveAttribute("aria-pressed", "true");
    await expect(lab.region("Player")).toHaveAttribute("aria-busy", "false");
    await page.keyboard.press("End");
    await expect(lab.sentence.last()).toContainText(caveat);
  }
  await lab.press("Regions");
  await lab.field("Right language").selectOption("P");
  await expect(notes).toContainText("holds of no forest with b");
  await lab.object("M");
  await lab.tab("Run");
  await lab.press("To the end");
  await expect(lab.sentence).toContainText(caveat);
  for (const tab of ["Tests", "Algebra"]) {
    await lab.tab(tab);
    await expect(notes).toContainText(caveat);
  }
});
