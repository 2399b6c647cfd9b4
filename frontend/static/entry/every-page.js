// On every page: install the offline app, note who is signed in, and do not let unsent readings be forgotten.

import { recall, remember, settings, user } from "./settings.js";

let outbox;

if (settings.user) {
  remember("user", settings.user);
  navigator.serviceWorker
    ?.register(settings.worker)
    .then((worker) => worker.update())
    .catch(() => {});
}

document.addEventListener("submit", (event) => {
  if (new URL(event.target.getAttribute("action") ?? "", location).pathname !== settings.logout) return;
  const count = outbox?.unsent().length;
  if (count && !confirm(settings.signOutWarning.replace("{count}", count))) event.preventDefault();
  else remember("user", null);
});

// The entry app sends for itself. Elsewhere the outbox is opened only for those who have used it on this device.
const inApp = document.getElementById("app");
if (settings.user && (inApp || recall(`${user}.entered`))) watch();

// Whoever has looked at an inspection in the office expects to find its sheets in the field.
if (settings.hold) hold().catch(() => {});

async function hold() {
  const [{ fetchCopy }, { opened }] = await Promise.all([import("./copies.js"), import("./outbox.js")]);
  await (await opened).hold(await fetchCopy(settings.hold));
}

async function watch() {
  outbox = await (await import("./outbox.js")).opened;
  if (inApp) return;
  const result = document.querySelector("[data-inspection]");
  if (result) warnOnResult(result);
  const { Sync } = await import("./sync.js");
  new Sync(outbox).start();
}

function warnOnResult(result) {
  const notice = Object.assign(document.createElement("p"), {
    className: "notice notice-warning unsent",
    role: "alert",
  });
  const show = () => {
    const count = outbox.unsent(result.dataset.inspection).length;
    if (!count && !notice.isConnected) return;
    const link = Object.assign(document.createElement("a"), {
      href: count ? settings.device : location.pathname,
      textContent: count ? settings.show : settings.reload,
    });
    notice.replaceChildren(count ? settings.unsentWarning.replace("{count}", count) : settings.sentWarning, " ", link);
    if (!notice.isConnected) result.before(notice);
  };
  outbox.addEventListener("change", show);
  show();
}
