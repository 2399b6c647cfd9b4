// Fills in the little that the oldest supported browsers lack, and says so where the sheets cannot run.
// It has to run in any browser, so it is no module and uses no arrow functions.

(function () {
  function fillIn(owner, name, value) {
    if (!owner[name]) Object.defineProperty(owner, name, { value: value, writable: true, configurable: true });
  }

  function at(index) {
    return this[index < 0 ? this.length + index : index];
  }

  fillIn(Array.prototype, "at", at);
  fillIn(String.prototype, "at", at);
  fillIn(window, "reportError", function (error) {
    setTimeout(function () {
      throw error;
    });
  });
  fillIn(HTMLFormElement.prototype, "requestSubmit", HTMLFormElement.prototype.submit);

  // Between them, these came with Chrome 86, Safari 15.4 and Firefox 98.
  const isSupported = Element.prototype.replaceChildren && window.BroadcastChannel && window.HTMLDialogElement;
  let hasFailed = false;

  // The app takes "not-started" off the page as it starts, so a later error shows nothing.
  function tell() {
    const notice = document.getElementById(isSupported ? "not-started" : "too-old");
    if (notice && (hasFailed || !isSupported)) notice.removeAttribute("hidden");
  }

  function noteFailure(event) {
    hasFailed = hasFailed || event.target === window || event.target.id === "app-settings";
    tell();
  }

  addEventListener("error", noteFailure, true);
  addEventListener("unhandledrejection", noteFailure);
  addEventListener("DOMContentLoaded", tell);
})();
