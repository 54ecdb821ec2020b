// Installs the service worker, and offers a new release once all of it is here.

export async function keepOffline() {
  // Plain http has no service workers, and a private window may refuse them. The page then needs the network.
  const workers = navigator.serviceWorker;
  const registration = await workers?.register("service-worker.js").catch(() => undefined);
  if (!registration) return;
  const offer = /** @type {HTMLElement} */ (document.getElementById("update"));
  const [accept, dismiss] = offer.querySelectorAll("button");
  const offerIfReady = () => {
    if (registration.waiting && registration.active) offer.hidden = false;
  };
  const watch = () => registration.installing?.addEventListener("statechange", offerIfReady);
  registration.addEventListener("updatefound", watch);
  watch();
  offerIfReady();
  dismiss.onclick = () => (offer.hidden = true);
  accept.onclick = () => {
    // Another tab may have let the new release take over already.
    if (!registration.waiting) return location.reload();
    workers.addEventListener("controllerchange", () => location.reload());
    registration.waiting.postMessage({ takeOver: true });
  };
  workers.controller?.postMessage({ loaded: import.meta.url });
}
