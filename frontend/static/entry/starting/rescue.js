// The server's "New inspection" form, when the signal has gone while it was being filled in: it goes on offline.

import { remember, settings, user } from "../settings.js";

const factAt = (place) => place.replace(/^samples\[(\d+)\](\.details)?/, (_, index) => `samples.${Number(index) + 1}`);

export function carryOnOffline(event) {
  const asked = new URLSearchParams(location.search);
  const given = [...new FormData(event.target)].filter(([name, text]) => text && !/^csrf|^request_key/.test(name));
  // Only the server can take an agreed plan, or link a manufacturer's request.
  const needsServer = asked.has("request") || given.some(([name]) => name.startsWith("plan."));
  if (navigator.onLine || !navigator.serviceWorker?.controller || needsServer) return;
  const [standard, kind] = [event.target.dataset.standard, event.target.dataset.kind];
  const typed = Object.fromEntries(given.map(([name, text]) => [factAt(name), { text }]));
  if (!remember(`${user}.facts.${standard}.${kind}`, typed)) return;
  event.preventDefault();
  location.assign(`${settings.device}#new&standard=${standard}&kind=${kind}`);
}
