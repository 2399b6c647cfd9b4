// Keeps the app's own files and one page that names nobody. Inspections and the outbox live in IndexedDB, which
// this worker never touches, so a new version cannot cost a reading.
const { version, devicePage, appFiles, commonFiles } = {{ settings|safe }};
const CACHE = `tilth-${version}`;
// One bar of signal is worse than none: it answers late or never. These pages have a good stand-in, so they do not wait.
const IMPATIENT = /^\/(app\/|inspections\/new\/|inspections\/[0-9a-f-]{36}\/entry\/)?$/;
const PAGE_PATIENCE_MS = 5000;
const FILE_PATIENCE_MS = 1500;

self.addEventListener("install", (event) => {
  const fresh = [devicePage, ...commonFiles].map((url) => new Request(url, { cache: "no-cache" }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll([...fresh, ...appFiles])).then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => {
  event.waitUntil((async () => {
    for (const name of await caches.keys()) if (name.startsWith("tilth-") && name !== CACHE) await caches.delete(name);
    await self.clients.claim();
  })());
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode === "navigate") {
    if (pathname.startsWith("/api/")) return;
    event.respondWith(networkOr(devicePage, request, IMPATIENT.test(pathname) ? PAGE_PATIENCE_MS : null));
  } else if (appFiles.includes(pathname)) {
    event.respondWith(caches.match(pathname, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  } else if (commonFiles.includes(pathname)) {
    event.respondWith(networkOr(pathname, request, FILE_PATIENCE_MS));
  }
});

async function networkOr(standIn, request, patienceMs) {
  const asked = fetch(request);
  const late = new Promise((resolve) => patienceMs && setTimeout(resolve, patienceMs));
  const response = await Promise.race([asked.catch(() => null), late]);
  if (response && !(patienceMs && response.status >= 500)) return response;
  return (await caches.match(standIn, { ignoreVary: true })) ?? asked;
}
