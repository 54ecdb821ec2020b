// Keeps each release whole in a cache of its own. The build fills in the first two lines.
const RELEASE = "%RELEASE%";
const FILES = "%FILES%".split(" ");

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other sites, and other copies of this one, may share the origin.
const PREFIX = `forestlab ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE;

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("message", (event) => {
  if (event.data.takeOver) event.waitUntil(worker.skipWaiting());
  else if (event.data.loaded?.includes(RELEASE)) event.waitUntil(dropOldReleases());
});

worker.addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0];
  const isPage = [worker.registration.scope, `${worker.registration.scope}index.html`].includes(address);
  // A file's name tells its release, so a tab that still runs an old one finds its own files.
  const kept = isPage ? caches.match("./", { cacheName: CACHE }) : caches.match(address, { ignoreVary: true });
  event.respondWith(kept.then((response) => response ?? fetch(event.request)));
});

/** Fails, and so leaves the present release in charge, unless the host has all of the new one. */
async function install() {
  const response = await fetch("./", { cache: "reload" });
  const page = await response.text();
  if (!page.includes(RELEASE)) throw new Error("The host's page is of another release.");
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  await cache.put("./", new Response(page, { headers: response.headers }));
}

async function dropOldReleases() {
  const [names, tabs] = await Promise.all([caches.keys(), worker.clients.matchAll()]);
  if (tabs.length > 1 || worker.registration.installing || worker.registration.waiting) return;
  await Promise.all(names.filter((name) => name.startsWith(PREFIX) && name !== CACHE).map((name) => caches.delete(name)));
}
