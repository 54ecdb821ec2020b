// Keeps each release whole in a cache of its own. The build fills in the first two lines.
const RELEASE = "%RELEASE%";
const FILES = "%FILES%".split(" ");

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other sites, and other copies of this one, may share the origin.
const PREFIX = `forestlab ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE;
/** In the page of every release. */
const SIGNATURE = '<meta name="generator" content="Forestlab"';
/** A host that is slower to answer does not hold the page up. */
const PATIENCE_MS = 1000;

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("message", (event) => {
  if (event.data.takeOver) event.waitUntil(worker.skipWaiting());
  else if (event.data.loaded?.includes(RELEASE)) event.waitUntil(dropOldReleases());
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const { scope } = worker.registration;
  const address = request.url.split(/[?#]/)[0];
  if (request.method !== "GET" || !address.startsWith(scope)) return;
  if (request.mode === "navigate" && [scope, `${scope}index.html`].includes(address)) {
    const successor = successorPage(request).catch(() => undefined);
    event.waitUntil(successor);
    event.respondWith(page(request, successor));
  } else if (/^[\w-]+\.[0-9a-f]{12}\.\w+$/.test(address.slice(scope.length))) {
    // A file's name tells its release, so a tab that still runs an old one finds its own files.
    event.respondWith(caches.match(address, { ignoreVary: true }).then((response) => response ?? fetch(request)));
  }
});

/**
 * @param {Request} request
 * @param {Promise<Response | undefined>} successor
 */
async function page(request, successor) {
  /** @type {Promise<undefined>} */
  const silence = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const theirs = await Promise.race([successor, silence]);
  return theirs ?? (await caches.match("./", { cacheName: CACHE })) ?? fetch(request);
}

/**
 * If another site has taken this address, steps aside and gives its page.
 * @param {Request} request
 */
async function successorPage(request) {
  const response = await fetch(request.url, { cache: "no-cache", redirect: "manual" });
  const isRedirect = response.type === "opaqueredirect";
  // A host that is busy, is down or wants a login says nothing of whose the address is.
  if (!response.ok && !isRedirect && !isMissing(response)) return undefined;
  if (response.ok ? await isSigned(response.clone()) : await mayComeBack()) {
    // A redirect may lead to a login, or to the site's new place.
    return isRedirect ? response : undefined;
  }
  await worker.registration.unregister();
  await dropCaches(await caches.keys());
  return response;
}

/** @param {Response} response */
function isMissing(response) {
  return response.status === 404 || response.status === 410;
}

/** Whether a host that gives no page may be in the middle of an upload, or keep it behind a login. This script has the signature too. */
async function mayComeBack() {
  const script = await fetch(worker.location.href, { cache: "no-cache", redirect: "manual" });
  return script.ok ? isSigned(script) : !isMissing(script);
}

/** @param {Response} response */
async function isSigned(response) {
  const text = await response.text();
  return text.includes(SIGNATURE) || text.includes(RELEASE);
}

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
  await dropCaches(names.filter((name) => name !== CACHE));
}

/** @param {string[]} names Those of other sites are spared. */
function dropCaches(names) {
  return Promise.all(names.filter((name) => name.startsWith(PREFIX)).map((name) => caches.delete(name)));
}
