// Tells a browser that is too old so. This is a classic script in ES5, which such a browser can still run.
(function () {
  // Container queries came last in Safari and Chrome, and :has() in Firefox.
  var hasStyles = "CSS" in window && CSS.supports("container-type", "inline-size") && CSS.supports("selector(:has(a))");
  if (hasStyles && typeof WebAssembly === "object") return;
  var app = /** @type {HTMLElement} */ (document.getElementById("app"));
  var message = /** @type {HTMLElement} */ (document.getElementById("too-old"));
  document.body.removeChild(app);
  message.removeAttribute("hidden");
})();
