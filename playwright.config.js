import { defineConfig } from "@playwright/test";

// `cargo xtask` builds and serves the site, and passes its address and the browser's path.
export default defineConfig({
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    baseURL: process.env.FORESTLAB_URL,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 15_000,
    // Each test would otherwise copy the site into a cache. The offline tests allow it.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
  projects: [
    { name: "tests", testDir: "tests/browser" },
    { name: "benches", testDir: "benches", workers: 1 },
    { name: "screenshots", testDir: "docs" },
  ],
});
