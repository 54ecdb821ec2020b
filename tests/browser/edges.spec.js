// Each limit just under and just over, where the stack is small and addresses have 32 bits.

import { writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, fixture, test } from "./lab.js";

const nested = (opener, depth, inside, closer) => opener.repeat(depth) + inside + closer.repeat(depth);
const expectSummary = (page, name, text) => expect(page.locator(".objects li button", { has: page.getByText(name, { exact: true }) })).toContainText(text, { timeout: 60_000 });

test("a file of 64 MiB", async ({ lab, page }, info) => {
  const choose = (bytes) => {
    writeFileSync(info.outputPath("large.fl"), `forest large = a+b\n#`.padEnd(bytes, "x"));
    return page.locator("#file-picker").setInputFiles(info.outputPath("large.fl"));
  };
  await choose(2 ** 26 + 1);
  await expect(lab.notice).toContainText("large.fl: The file is larger than the limit of 64 MiB.");
  await expect(lab.forest).toHaveValue("b(a+b)+a(b)");
  await choose(2 ** 26);
  await expectSummary(page, "large", "2 nodes");
});

test("a link of 8 MiB", async ({ lab, page }) => {
  const link = (bytes) => `./#workbook=1.${deflateSync(`${'{"view":{},"text":"forest large = a+b\\n#'.padEnd(bytes - 2, "x")}"}`).toString("base64url")}`;
  await lab.visit(link(2 ** 23 + 1));
  await expect(lab.notice).toContainText("A link holds at most 8 MiB");
  await expect(lab.forest).toHaveValue("b(a+b)+a(b)");
  await lab.visit(link(2 ** 23));
  await expectSummary(page, "large", "2 nodes");
  await lab.press("Share");
  await expect(page.getByRole("dialog")).toContainText("Pass this one on as a file.");
});

test("a forest of ten million nodes in a chain", async ({ lab, page }) => {
  const workbook = `${fixture("manual.fl").replace(/forest f.*/, "")}\nforest deep = ${nested("bbbbbbbbbb(", 999_999, "bbbbbbbbba", ")")}`;
  await lab.choose(`${workbook}\nlet Verdict = accepts(B, deep)\nlet Over = deep + "a"`, "deep.fl");
  await expectSummary(page, "deep", "10,000,000 nodes");
  await expectSummary(page, "Verdict", /yes/i);
  await lab.object("Over");
  await lab.tab("Edit");
  await expect(page.getByRole("tabpanel")).toContainText("more nodes than the limit of 10,000,000");
});

test("nesting of 500", async ({ lab, page }) => {
  const statements = (depth) => ({
    Expression: `let Expression = ${nested("trim(", depth, "Mso", ")")}`,
    Mso: `mso Mso { ${nested("!", depth, "true", "")} }`,
    Ctl: `ctl Ctl { ${nested("(a & ", depth, "a", ")")} }`,
    Pattern: `let Pattern = determinize(words("${nested("(a", depth, "a", ")")}"))`,
    Mona: `let Mona = decide("ws2s; var1 p; ${nested("(", depth, "true", ")")};")`,
    Flat: `mso Flat { ${Array(5000).fill("true").join(" & ")} }`,
  });
  await lab.open(`alphabet a\n${Object.values(statements(500)).join("\n")}`);
  for (const name of Object.keys(statements(0))) await expectSummary(page, name, /BUDFA|valid|formula/);
  await lab.object("Mso");
  await lab.tab("Logic");
  await expect(lab.picture.first()).toBeVisible();
  for (const name of ["Expression", "Mso", "Ctl", "Pattern", "Mona"]) {
    await lab.open(`alphabet a\n${statements(501)[name]}`);
    await expect(page.locator("#app")).toContainText("nests deeper than the limit of 500");
  }
});

test("a picture of 2,000 nodes", async ({ lab, page }) => {
  for (const [nodes, notes] of [[2000, 0], [2001, 1]]) {
    await lab.forest.fill(Array(nodes).fill("a").join("+"));
    await expect(page.locator(".position")).toContainText(`of ${(2 * nodes + 1).toLocaleString("en")}`);
    await expect(page.getByText(/of its 2,00\d nodes/)).toHaveCount(notes);
  }
});

test("2^26 cells and 1 GiB, also where the sizes would wrap around", async ({ lab, page }) => {
  const names = (count) => Array.from({ length: count }, (_, state) => `s${state}`).join(", ");
  const table = (name, rows, trees) => `budfa ${name} {\nhorizontal ${names(rows)}\nvertical ${names(trees)}\ninitial s0\n}`;
  const cycle = (n) => `ForestAutomaton(true, ${n}, 1, 1, [[${Array.from({ length: n }, (_, state) => ((state + 1) % n) + 1)}]], [[${Array(n).fill(1)}]], 1, [1..${n}])`;
  const outcomes = await page.evaluate(async (cases) => {
    const { evaluate } = await import("./api.js");
    return Promise.all(cases.map(([expression, A]) => evaluate(expression, { files: { A } }).then(({ value }) => value, String)));
  }, [
    ...[[8192, 8192], [8193, 8192], [65536, 65536]].map((shape) => ["size(A)", table("A", ...shape)]),
    ...[46_341, 92_682].map((states) => ["minimize(A, algorithm = 'pairs')", cycle(states)]),
  ]);
  const refusal = (limit) => expect.stringMatching(new RegExp(`^LimitError: .* limit of ${limit}`));
  expect(outcomes).toEqual([2 ** 26, refusal("67,108,864"), refusal("67,108,864"), refusal("1,024 MiB"), refusal("1,024 MiB")]);
  await lab.open(table("A", 8193, 8192));
  await lab.tab("Minimize");
  await expect(page.getByRole("tabpanel")).toContainText("past the limit of 67,108,864");
});

test("a forest that is too long for its field is not typed over", async ({ lab, page }) => {
  await lab.open(`${fixture("manual.fl").replace(/forest f.*/, "")}\nforest long = ${Array(30_000).fill("a").join("+")}`);
  await expect(lab.forest).toHaveAttribute("placeholder", /30,000 nodes/);
  await lab.forest.click();
  await page.keyboard.type("b(a)");
  await expect(lab.forest).toHaveValue("b(a)");
  expect(await lab.saved()).toContain("forest f = b(a)");
  await expectSummary(page, "long", "30,000 nodes");
});
