import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, normalize, resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { Lab } from "./lab.js";

const SCRIPT = `
import { evaluate, svg } from "forestlab-web";
const verdict = await evaluate("included(trees(), L)", { workbook: 'let L = path("a")', alphabet: ["a", "b c"] });
const size = await evaluate("size(X)", { files: { X: new TextEncoder().encode("<a><b/></a>") } });
const named = await evaluate("size(X)", { files: { X: { name: "t.nwk", content: "(A b,C,D)" } } });
const error = await evaluate("size(").catch((error) => error.name + " " + error.message);
console.log(JSON.stringify([verdict.kind === "verdict" && verdict.witness, size, named.kind === "number" && named.value, error, (await svg('"a(b)"')).includes("<svg")]));
`;

test("the npm package works outside the checkout: in Node, with types, served, and in a browser", async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), "forestlab-"));
  const run = (program, ...words) => execFileSync(program, words, { cwd: join(folder, "user"), encoding: "utf8" });
  // Without its scripts, or packing would build the site again under the other tests.
  const manifest = { ...JSON.parse(readFileSync("package.json")), scripts: {} };
  manifest.files.forEach((name) => cpSync(name, join(folder, "package", name), { recursive: true }));
  writeFileSync(join(folder, "package/package.json"), JSON.stringify(manifest));
  mkdirSync(join(folder, "user"));
  writeFileSync(join(folder, "user/package.json"), "{}");
  writeFileSync(join(folder, "user/use.mjs"), SCRIPT);
  run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", run("npm", "pack", "--silent", "../package").trim());

  expect(JSON.parse(run("node", "use.mjs"))).toEqual(['"b c"', { kind: "number", value: 2 }, 4, expect.stringMatching(/^InputError expression:1:5: /), true]);
  run(resolve("node_modules/.bin/tsc"), "--noEmit", "--strict", "--allowJs", "--checkJs", "--module", "nodenext", "use.mjs");

  const server = spawn(join(folder, "user/node_modules/.bin/forestlab-web"), ["--port", "0"]);
  try {
    const [address] = String(await once(server.stdout, "data")).match(/http:\/\/127\.0\.0\.1:\d+\//);
    await new Lab(page).visit(address);
    const value = await page.evaluate(async () => (await import("./api.js")).evaluate('minimize(path("ab"))'));
    expect(value).toMatchObject({ kind: "automaton", horizontal: 3, vertical: 3 });
  } finally {
    server.kill();
    rmSync(folder, { recursive: true });
  }
});

test("the packaged crate has every file and folder that its Rust code names", () => {
  const packaged = execFileSync("cargo", ["package", "--list", "--allow-dirty", "--offline"], { encoding: "utf8" }).split(/\r?\n/).map(normalize);
  const named = packaged.filter((file) => file.endsWith(".rs")).flatMap((file) => {
    const paths = [...readFileSync(file, "utf8").matchAll(/"(?:\$CARGO_MANIFEST_DIR)?\/?([\w.][\w./-]*[./][\w-]+)"/g)].map(([, path]) => path);
    return paths.flatMap((path) => [normalize(path), join(dirname(file), path)]).filter(existsSync);
  });
  expect(named).toContain(normalize("benches/peers/pictures.tsv"));
  expect(named.filter((path) => !packaged.some((file) => file.startsWith(path)))).toEqual([]);
});
