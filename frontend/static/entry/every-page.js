// On every page: install the offline app, note who is signed in, and do not let unsent readings be forgotten.

import { isUnclaimed, otherStores, recall, remember, settings, user } from "./settings.js";

let outbox;

if (settings.user) {
  remember("user", user);
  const before = recall(`${user}.database`);
  if (before && before !== settings.database) remember(`${user}.doubt`, true);
  remember(`${user}.database`, settings.database);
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
if (settings.user && (inApp || isUnclaimed() || recall(`${user}.entered`) || recall(`${user}.doubt`))) watch();

// Whoever has looked at an inspection in the office expects to find its sheets in the field.
if (settings.hold) hold().catch(() => {});

// With no service worker no page opens offline, so there is no use in a stock.
if (settings.stock && !inApp) navigator.serviceWorker?.ready.then(stock).catch(() => {});

// A restore may have taken away the account of someone who has work on this device.
if (settings.stock && !inApp && otherStores().length)
  import("./stores.js")
    .then(async ({ ownerless }) => warnOfLoss("ownerless", (await ownerless()).length))
    .catch(() => {});

if (location.pathname === settings.new && !inApp) {
  const form = document.querySelector("form[data-standard]");
  import("./starting/rescue.js").then(({ carryOnOffline }) => form?.addEventListener("submit", carryOnOffline));
}

const stocking = () => Promise.all([import("./starting/stock.js"), import("./outbox.js")]);

async function hold() {
  const { fetchCopy } = await import("./copies.js");
  const [{ markAsked }, { opened }] = await stocking();
  const copy = await fetchCopy(settings.hold);
  markAsked(copy.id);
  await (await opened).hold(copy);
}

async function stock() {
  const [{ keepStocked }, { opened }] = await stocking();
  keepStocked(await opened);
  watchLosses(await opened);
}

async function watch() {
  outbox = await (await import("./outbox.js")).opened;
  if (inApp) return;
  const result = document.querySelector("[data-inspection]");
  if (result) warnOnResult(result);
  const { Sync } = await import("./sync.js");
  new Sync(outbox).start();
  watchLosses(outbox);
}

function watchLosses(own) {
  const show = () => warnOfLoss("lost", own.items.some(({ status }) => status === "lost"));
  own.addEventListener("change", show);
  show();
}

function warnOfLoss(kind, isShown) {
  const shown = document.getElementById(kind);
  if (!isShown) return shown?.remove();
  if (shown) return;
  const notice = Object.assign(document.createElement("p"), { id: kind, className: "notice notice-error" });
  const link = Object.assign(document.createElement("a"), { href: settings.device, textContent: settings.show });
  notice.append(settings.lostWarning, " ", link);
  document.querySelector("main").prepend(notice);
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
