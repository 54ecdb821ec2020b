// Tells a browser that is too old so. This is a classic script in ES5, which such a browser can still run.
(function () {
  function hasModuleWorkers() {
    var isAsked = false;
    /** @type {WorkerOptions} */
    var options = {
      get type() {
        isAsked = true;
        return undefined;
      },
    };
    try {
      // The options are read before the address is refused, so no worker starts.
      new Worker("http://[", options);
    } catch (refusal) {
      return isAsked;
    }
    return isAsked;
  }

  // Container queries came last in Safari and Chrome, and module workers in Firefox.
  var hasStyles = "CSS" in window && CSS.supports("container-type", "inline-size");
  if (hasStyles && hasModuleWorkers() && typeof WebAssembly === "object") return;
  var app = /** @type {HTMLElement} */ (document.getElementById("app"));
  var message = /** @type {HTMLElement} */ (document.getElementById("too-old"));
  document.body.removeChild(app);
  message.removeAttribute("hidden");
})();
