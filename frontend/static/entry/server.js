// Requests made in the name of the outbox's owner.

import { hearTime } from "./clock/today.js";
import { doubt, marksOf } from "./recovery/marks.js";
import { ownerKey, settings } from "./settings.js";

const PATIENCE_MS = 20_000;
const UPLOAD_PATIENCE_MS = 60_000;
const SLOWEST_BYTES_A_MS = 4;
// No proxy limits a request to less.
const SMALL_BYTES = 8192;
const MOST_CUTS = 3;
// How often in a row a request was cut off while small ones got through, by address and rough size.
const cuts = new Map();
// A page outside the app sends too, and has no words. So these causes are stored as the keys of theirs.
export const SIZE_CAUSES = ["refusedForSize", "cutOffAgain"];
let csrfToken;

// Nothing was decided, and the same request is to be made again later. `cause` is a state of Sync.
export class Interrupted extends Error {
  cause = this.message;
}

// The server has looked at the request and said no.
export class Refusal extends Error {
  constructor(status, { code, detail, problems }) {
    super(problems?.[0]?.message ?? detail);
    Object.assign(this, { status, code, place: problems?.[0]?.place });
  }
}

const interrupted = (cause) => new Interrupted(cause);

const tooLarge = (detail) => new Refusal(413, { code: "too_large", detail });
const sizeOf = (body = "") => (body instanceof FormData ? body.get("file").size : body.length);

async function exchange(url, options, kind) {
  const abort = new AbortController();
  const patienceMs = options.body instanceof FormData ? UPLOAD_PATIENCE_MS : PATIENCE_MS;
  const timer = setTimeout(() => abort.abort(), patienceMs + sizeOf(options.body) / SLOWEST_BYTES_A_MS);
  const askedAt = Date.now();
  try {
    const response = await fetch(url, { ...options, redirect: "manual", signal: abort.signal });
    if (response.type === "opaqueredirect") return { status: 401 };
    const body = await response[response.ok ? kind : "json"]().catch(() => null);
    // A photo may come from the cache, and a page that is not JSON from a hotspot.
    if (body && kind === "json") hearTime(response.headers.get("Date"), askedAt);
    const ack = response.headers.get("Tilth-Seen");
    return { status: response.status, body: body && ack ? { ...body, ack } : body };
  } catch {
    throw Object.assign(interrupted("offline"), { isCut: !abort.signal.aborted });
  } finally {
    clearTimeout(timer);
  }
}

function settle({ status, body }) {
  if (status === 401) throw interrupted("signedOut");
  if (body?.code === "other_user") throw interrupted("otherUser");
  if (body?.code === "went_back") {
    doubt(true);
    throw interrupted("wentBack");
  }
  if (status === 413 && !body?.code) throw tooLarge("refusedForSize");
  // Not our server's answer, but a proxy's or a hotspot's; or a reply that was cut short.
  if (!body || status >= 500 || status === 429 || (status >= 300 && !body.code)) throw interrupted("failing");
  if (status >= 300) throw new Refusal(status, body);
  return body;
}

const headers = (marks) => ({
  "Tilth-User": ownerKey(),
  "Accept-Language": document.documentElement.lang,
  ...(marks && { "Tilth-Seen": marks.join() }),
});

export async function get(url, kind = "json", marks) {
  return settle(await exchange(url, { headers: headers(marks) }, kind));
}

// Some proxies refuse a large request by closing the connection, which a browser reports just like a lost signal.
async function submit(url, options) {
  const size = sizeOf(options.body);
  const key = `${url} ${Math.round(Math.log2(size))}`;
  try {
    const answer = await exchange(url, options, "json");
    cuts.delete(key);
    return answer;
  } catch (error) {
    if (!error.isCut || size <= SMALL_BYTES) throw error;
    // With no signal this fails too, and the cut is not counted.
    await get(settings.csrf);
    cuts.set(key, (cuts.get(key) ?? 0) + 1);
    throw cuts.get(key) < MOST_CUTS ? error : tooLarge("cutOffAgain");
  }
}

export async function post(url, data, marks) {
  const isForm = data instanceof FormData;
  const send = async () => {
    csrfToken ??= (await get(settings.csrf)).token;
    const own = { ...headers(marks), "X-CSRFToken": csrfToken, ...(isForm ? {} : { "Content-Type": "application/json" }) };
    return submit(url, { method: "POST", headers: own, body: isForm ? data : JSON.stringify(data) });
  };
  const answer = await send();
  if (answer.status !== 403) return settle(answer);
  // Each sign-in rotates the token.
  csrfToken = null;
  return settle(await send());
}

// Sends items of the outbox. Those taken from an export go as they were sealed, and are answered in the same way.
export function deliver(outbox, items, data) {
  const [{ url, handed, blob, name, inspection }] = items;
  const marks = marksOf([...items, ...outbox.items], inspection);
  if (!handed) return post(url, data, marks);
  const as_own = items.every((item) => item.isAdopted);
  if (blob) return post(url, formOf({ "items[0]sealed": handed.sealed, as_own }, blob, name), marks);
  const sealed = items.map((item) => ({ sealed: item.handed.sealed, reason: item.reason }));
  return post(url, { items: sealed, as_own }, marks);
}

export function formOf(fields, blob, name) {
  const form = new FormData();
  for (const [key, value] of Object.entries(fields)) form.set(key, value);
  form.set("file", blob, name);
  return form;
}
