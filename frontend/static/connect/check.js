// The live check of “Connect a phone”. Each step answers with nothing when it is done, or with what is missing.

const AGAIN_MS = 1500;
const PATIENCE_MS = 5000;
const WRONG_CLOCK_MS = 150 * 24 * 3600 * 1000;

const check = document.getElementById("check");
const given = check?.dataset;
const { user, worker, device, stock } = document.getElementById("app-settings").dataset;
const isSecure = location.protocol === "https:";
// From the address at which the page's other scripts have them, so that all share one outbox.
const appModule = (path) => import(new URL(path, new URL(given.app, location)));

async function answers(url, options) {
  const abort = new AbortController();
  setTimeout(() => abort.abort(), PATIENCE_MS);
  return fetch(url, { cache: "no-store", signal: abort.signal, ...options }).then(Boolean, () => false);
}

// Sending is every-page.js's work. This only watches it.
async function unsent() {
  if (isSecure) return given.mustVisitOldAddress && { cause: "unseen" };
  const { mine, others } = await (await appModule("stores.js")).unsentOnDevice();
  if (mine && user) {
    const outbox = await (await appModule("outbox.js")).opened;
    const isMoving = outbox.unsent().some(({ status }) => status === "waiting");
    return { cause: isMoving ? "sending" : "held", count: mine };
  }
  if (mine + others) return { cause: "signedOut", count: mine + others };
  document.cookie = given.emptiedCookie;
  return null;
}

// A page opens after a click past the browser's warning, but a service worker's script is not fetched.
async function isTrusted() {
  if (!isSecure) return answers(given.secure + given.probe, { mode: "no-cors", credentials: "omit" });
  // To register a worker that is there already fetches nothing, and it may date from an earlier certificate.
  const fetched = navigator.serviceWorker?.register(worker).then((found) => !found.active || found.update());
  return fetched?.then(Boolean, () => false) ?? true;
}

let wasReached = false;

async function trusted() {
  const isGood = await isTrusted();
  const isReached = isGood || (await answers(given.probe));
  wasReached ||= isReached;
  if (isGood) return null;
  // This page came from the server. If nothing else ever has, it is the certificate that the browser refuses.
  if (wasReached && !isReached) return { cause: "offline" };
  return { cause: Math.abs(Date.now() - Date.parse(given.now)) > WRONG_CLOCK_MS ? "clock" : "untrusted" };
}

const secure = () => !isSecure && { cause: "plain" };

const signedIn = () => !stock && { cause: user ? "role" : "signedOut" };

async function app() {
  const { active, installing } = await navigator.serviceWorker.register(worker);
  const kept = await Promise.all([device, given.app].map((url) => caches.match(url, { ignoreVary: true })));
  if (active?.state === "activated" && kept.every(Boolean)) return null;
  return { cause: installing || active ? "installing" : "failed" };
}

async function sheets() {
  const modules = ["outbox.js", "starting/stock.js", "database.js", "server.js"];
  const [{ opened }, { markAsked, restock, stocked }, { read }, { get }] = await Promise.all(modules.map(appModule));
  const listing = await get(stock).catch(() => null);
  if (!listing) return { cause: "fetching" };
  const held = (await read("held")).map(({ id }) => id);
  const lacking = listing.inspections.filter(({ id }) => !held.includes(id));
  if (!lacking.length && (await stocked())?.standards.length === listing.standards.length) {
    document.querySelector("#ready [data-count]").textContent = held.length;
    return null;
  }
  // Whoever asks to be ready wants those that they once removed, too.
  for (const { id } of lacking) markAsked(id);
  await restock(await opened, true);
  return { cause: "fetching" };
}

function show(name, missing, isReached) {
  const line = check.querySelector(`[data-step="${name}"]`);
  const state = isReached ? (missing ? "pending" : "pass") : "na";
  line.firstElementChild.className = `outcome outcome-${state}`;
  for (const help of line.querySelectorAll("[data-cause]")) help.hidden = help.dataset.cause !== missing?.cause;
  for (const count of line.querySelectorAll("[data-count]")) count.textContent = missing?.count ?? "";
}

// Returns the first step that is missing.
async function look() {
  let first = null;
  for (const [name, step] of Object.entries({ unsent, trusted, secure, signedIn, app, sheets })) {
    // The certificate can be installed while readings are being sent.
    const isReached = !first || name === "trusted";
    const missing = isReached ? await (async () => step())().catch(() => ({ cause: "failed" })) : null;
    show(name, missing, isReached);
    if (missing) first ??= name;
  }
  return first;
}

async function watch() {
  const missing = await look();
  check.dataset.missing = missing ?? "";
  document.getElementById("ready").hidden = Boolean(missing);
  if (missing === "secure" && given.following) location.replace(given.secure + given.following);
  else if (missing) setTimeout(watch, AGAIN_MS);
}

if (check) {
  check.addEventListener("click", ({ target }) => {
    if (target.matches('[href="#certificate"]')) document.getElementById("certificate").open = true;
  });
  void watch();
}
