// Each test has a host of its own, which it stops or gives a new release.

import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import sirv from "sirv";
import { Lab } from "./lab.js";

const OLD = readdirSync("dist").find((name) => name.startsWith("main.")).split(".")[1];
const NEW = "0123456789ab";

const test = base.extend({
  serviceWorkers: "allow",
  host: async ({ context }, use) => {
    const folder = mkdtempSync(join(tmpdir(), "forestlab-"));
    const serve = sirv(folder, { dev: true });
    let refusal;
    const server = createServer((request, response) => (refusal ? response.writeHead(refusal).end("Refused") : serve(request, response)));
    const refuse = (status) => (refusal = status);
    const publish = (release, isThere = () => true) => {
      readdirSync(folder).forEach((name) => rmSync(join(folder, name)));
      for (const name of readdirSync("dist").filter(isThere)) {
        const content = readFileSync(join("dist", name), "latin1");
        writeFileSync(join(folder, name.replace(OLD, release)), content.replaceAll(OLD, release), "latin1");
      }
    };
    const stop = async () => {
      server.close();
      server.closeAllConnections();
      await context.setOffline(true);
    };
    publish(OLD);
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    await use({ url: `http://127.0.0.1:${server.address().port}/`, folder, publish, refuse, stop });
    server.close();
    rmSync(folder, { recursive: true });
  },
  lab: async ({ page, host }, use) => {
    const lab = await new Lab(page).visit(host.url);
    await expect.poll(() => page.evaluate(() => Boolean(navigator.serviceWorker.controller))).toBe(true);
    await use(lab);
  },
});

/** The releases of the files that the page has loaded. */
function releases(page) {
  return page.evaluate(() => [...new Set(performance.getEntriesByType("resource").flatMap(({ name }) => name.match(/\.([0-9a-f]{12})\./)?.[1] ?? []))]);
}

function lookForUpdate(page) {
  return page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    if (installing) await new Promise((settled) => installing.addEventListener("statechange", settled));
  });
}

test("after one visit the page, its worker, its lessons and its manual need no network", async ({ lab, context, host }) => {
  await lab.page.close();
  await host.stop();
  const offline = await new Lab(await context.newPage()).visit(`${host.url}?from=homescreen`);
  await offline.learn("Minimization");
  await offline.press("Next", "To the end");
  await expect(offline.sentence).toContainText("The minimal automaton has (3, 3) states");
  await offline.press("Help");
  await expect(offline.page.locator(".manual").getByRole("heading", { name: "Minimize" })).toBeInViewport();
});

test("the browser finds the page installable, under a policy that stops inline scripts", async ({ lab, page, context }) => {
  const { installabilityErrors } = await (await context.newCDPSession(page)).send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
  await expect(lab.page.addScriptTag({ content: "window.ran = true" })).rejects.toThrow(/Content Security Policy/);
});

test("an update is offered when it is whole, keeps the work, and leaves other tabs on their own files", async ({ lab, page, context, host }) => {
  await lab.forest.fill("a(b+b)+b");
  const other = await new Lab(await context.newPage()).visit(host.url);
  for (const missing of ["course.", "index.html"]) {
    host.publish(NEW, (name) => !name.startsWith(missing));
    await lookForUpdate(page);
    await page.reload();
    await expect(lab.forest).toHaveValue("a(b+b)+b");
    expect(await releases(page)).toEqual([OLD]);
    await expect(lab.button("Update")).toBeHidden();
  }
  host.publish(NEW);
  await expect(async () => {
    await lookForUpdate(page);
    await expect(lab.button("Update")).toBeVisible({ timeout: 2000 });
  }).toPass();
  await host.stop();
  await Promise.all([page.waitForEvent("load"), lab.press("Update")]);
  await expect(lab.forest).toHaveValue("a(b+b)+b");
  expect(await releases(page)).toEqual([NEW]);

  expect(await other.page.evaluate((old) => fetch(`worker.${old}.js`).then(({ ok }) => ok), OLD)).toBe(true);
  await other.page.close();
  await page.reload();
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([expect.stringContaining(NEW)]);
});

test("when another site takes the address, the service worker steps aside", async ({ lab, page, host }) => {
  host.publish(OLD, () => false);
  writeFileSync(join(host.folder, "index.html"), "<!doctype html><title>Other</title><h1>Another project</h1>");
  await lab.page.reload();
  await expect(page.getByRole("heading")).toHaveText("Another project");
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
});

test("a host that is busy or wants a login leaves the offline copy alone", async ({ lab, page, context, host }) => {
  for (const status of [429, 401, 403, 408, 503]) {
    host.refuse(status);
    await lab.visit(host.url);
    expect(await page.evaluate(() => caches.keys()), String(status)).toEqual([expect.stringContaining(OLD)]);
  }
  await host.stop();
  await new Lab(await context.newPage()).visit(host.url);
});

test("two copies of the site on one origin leave each other's work alone", async ({ lab, context, host }) => {
  await lab.enter("Title", "First course");
  cpSync("dist", join(host.folder, "second"), { recursive: true });
  const second = await new Lab(await context.newPage()).visit(`${host.url}second/`);
  await expect(second.field("Title")).not.toHaveValue("First course");
  await second.menu("File", "My workbooks");
  await second.page.getByText("From other Forestlab sites").click();
  await second.page.getByRole("button", { name: "First course" }).click();
  await second.enter("Title", "Second course");
  const first = await new Lab(await context.newPage()).visit(host.url);
  await expect(first.field("Title")).toHaveValue("First course");
});
