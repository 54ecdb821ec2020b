// WebKit is the engine of Safari. Playwright drives only its own build, so this speaks WebDriver to the system's.

import { spawn } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { expect, test } from "@playwright/test";

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

async function freePort() {
  const server = createServer();
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

async function call(method, address, body) {
  const { value } = await (await fetch(address, { method, body: body && JSON.stringify(body) })).json();
  if (value?.error) throw new Error(`${address}: ${value.error} ${value.message}`);
  return value;
}

test("in WebKit, an automaton is drawn, run, minimized and kept", { tag: "@peers" }, async ({ baseURL }) => {
  const binary = readdirSync("/usr/lib").map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`).find(existsSync);
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "-s", "-screen 0 1440x1000x24", "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
  try {
    const root = `http://127.0.0.1:${port}`;
    await expect(() => call("GET", `${root}/status`)).toPass();
    const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": { binary, args: ["--automation"] }, timeouts: { implicit: 20_000 } } };
    const { sessionId } = await call("POST", `${root}/session`, { capabilities });
    const post = (path, body = {}) => call("POST", `${root}/session/${sessionId}/${path}`, body);
    const find = (value, using = "css selector") => post("element", { using, value });
    const read = (selector, property) => post("execute/sync", { script: "return document.querySelector(arguments[0])?.[arguments[1]] ?? ''", args: [selector, property] });
    const shows = (selector, text, property = "textContent") => expect.poll(() => read(selector, property)).toContain(text);
    const click = async (origin, times = 1) => {
      const presses = Array(times).fill([{ type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }]).flat();
      await post("actions", { actions: [{ type: "pointer", id: "mouse", actions: [{ type: "pointerMove", origin, x: 0, y: 0 }, ...presses] }] });
    };
    const press = async (...names) => {
      for (const name of names) await click(await find(`//*[self::button or self::label][@aria-label="${name}" or normalize-space()="${name}"]`, "xpath"));
    };
    await post("window/rect", { width: 1400, height: 950 });
    await post("url", { url: baseURL });
    await press("File", "New workbook", "New automaton");
    await click(await find(".picture"), 2);
    await press("Accepting", "Run", "To the end");
    await shows(".sentence", "Accepted");

    await press("Examples", "B: no two a on one path", "Step forward", "To the end");
    await shows(".sentence", "Accepted");
    await post(`element/${(await find('[aria-label="Forest"]'))[ELEMENT]}/value`, { text: "+b+b" });
    await press("Minimize", "To the end");
    await shows(".sentence", "The minimal automaton has (3, 3) states");
    await press("Algebra");
    await shows("main", "|V| = 4");
    await post("refresh");
    await press("Run");
    await shows('[aria-label="Forest"]', "+b+b", "value");
  } finally {
    process.kill(-driver.pid);
  }
});
