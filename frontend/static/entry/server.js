// Requests made in the name of the outbox's owner.

import { hearTime } from "./clock/today.js";
import { settings, user } from "./settings.js";

const PATIENCE_MS = 20_000;
const UPLOAD_PATIENCE_MS = 300_000;
let csrfToken;

// Nothing was decided, and the same request is to be made again later. `cause` is a state of Sync.
export class Interrupted extends Error {}

// The server has looked at the request and said no.
export class Refusal extends Error {
  constructor(status, { code, detail, problems }) {
    super(problems?.[0]?.message ?? detail);
    Object.assign(this, { status, code });
  }
}

const interrupted = (cause) => new Interrupted(cause, { cause });

async function exchange(url, options, kind) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), options.body instanceof FormData ? UPLOAD_PATIENCE_MS : PATIENCE_MS);
  const askedAt = Date.now();
  try {
    const response = await fetch(url, { ...options, redirect: "manual", signal: abort.signal });
    if (response.type === "opaqueredirect") return { status: 401 };
    const body = await response[response.ok ? kind : "json"]().catch(() => null);
    // A photo may come from the cache, and a page that is not JSON from a hotspot.
    if (body && kind === "json") hearTime(response.headers.get("Date"), askedAt);
    return { status: response.status, body };
  } catch {
    throw interrupted("offline");
  } finally {
    clearTimeout(timer);
  }
}

function settle({ status, body }) {
  if (status === 401) throw interrupted("signedOut");
  if (body?.code === "other_user") throw interrupted("otherUser");
  // Not our server's answer, but a proxy's or a hotspot's; or a reply that was cut short.
  if (!body || status >= 500 || status === 429 || (status >= 300 && !body.code)) throw interrupted("failing");
  if (status >= 300) throw new Refusal(status, body);
  return body;
}

const headers = { "Tilth-User": user, "Accept-Language": document.documentElement.lang };

export async function get(url, kind = "json") {
  return settle(await exchange(url, { headers }, kind));
}

export async function post(url, data) {
  const isForm = data instanceof FormData;
  const send = async () => {
    csrfToken ??= (await get(settings.csrf)).token;
    const own = { ...headers, "X-CSRFToken": csrfToken, ...(isForm ? {} : { "Content-Type": "application/json" }) };
    return exchange(url, { method: "POST", headers: own, body: isForm ? data : JSON.stringify(data) }, "json");
  };
  const answer = await send();
  if (answer.status !== 403) return settle(answer);
  // Each sign-in rotates the token.
  csrfToken = null;
  return settle(await send());
}

// Sends items of the outbox. Those taken from an export go as they were sealed, and are answered in the same way.
export function deliver(items, data) {
  const [{ url, handed, blob, name }] = items;
  if (!handed) return post(url, data);
  const sealed = items.map((item) => ({ sealed: item.handed.sealed, reason: item.reason ?? "" }));
  if (!blob) return post(url, { items: sealed });
  return post(url, formOf(sealed[0], blob, name));
}

export function formOf(fields, blob, name) {
  const form = new FormData();
  for (const [key, value] of Object.entries(fields)) form.set(key, value);
  form.set("file", blob, name);
  return form;
}
