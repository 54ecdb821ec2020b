// What the page says when the program stops in its worker.

import { expect, test } from "./lab.js";

const PAGES_A_MIB = 16;

test.use({
  expectsCrash: true,
  launchOptions: { executablePath: process.env.CHROMIUM, args: [`--js-flags=--wasm-max-mem-pages=${40 * PAGES_A_MIB}`] },
});

test("memory is blamed when the browser refuses it", async ({ lab, page }) => {
  await lab.open(`alphabet a, b\nlet N = words("(a|b)*a${"(a|b)".repeat(30)}")`);
  await lab.tab("Determinize");
  await expect(page.getByRole("tabpanel")).toContainText("has run out of memory", { timeout: 60_000 });
});

for (const [cause, fault, told] of [
  ["a panic", "notePanic('index out of bounds'); throw new WebAssembly.RuntimeError('unreachable')", "a bug in Forestlab (index out of bounds)"],
  ["a trap", "throw new WebAssembly.RuntimeError('table index is out of bounds')", "a bug in Forestlab"],
  ["a deep recursion", "(function deeper() { deeper(); })()", "too deep"],
]) {
  test(`memory is not blamed for ${cause}`, async ({ lab, page, context }) => {
    await context.route("**/worker.*.js", async (route) => {
      const script = await (await route.fetch()).text();
      await route.fulfill({ contentType: "text/javascript", body: script.replace("{ explainCrash }", "{ explainCrash, notePanic }").replace("const answer =", `${fault}; const answer =`) });
    });
    await lab.visit();
    await lab.tab("Algebra");
    await expect(page.getByRole("tabpanel")).toContainText(told);
    await expect(page.getByRole("tabpanel")).not.toContainText("memory");
  });
}
