// Keeps the person's open inspections on the device, with what it takes to start another, and lets finished ones go.

import { copyOf } from "../copies.js";
import { read, transact } from "../database.js";
import { releaseOvertaken } from "../handover/overtaken.js";
import { checkHoldings } from "../recovery/checking.js";
import { beforeHistory, keepSent, keepUnconfirmed } from "../recovery/keeping.js";
import { isCheckDue, isInDoubt, markOf, marksOf } from "../recovery/marks.js";
import { Interrupted, Refusal, get } from "../server.js";
import { ownerKey, recall, remember, settings, user } from "../settings.js";

const FRESH_MS = 5 * 60_000;
const LOOK_MS = 20_000;
const MOST_ASKED = 100;
const STATE = `${user}.stock`;
// "unasked" if only this module wanted the copy, "declined" if the person removed it.
const wish = (id) => `${STATE}.${id}`;
let running;

// It lies beside the previews, since a new store would shut an older version's open pages out of the database.
const shelved = async (id) => (await read("previews", id).catch(() => null))?.content;
const shelve = (id, content) => transact("readwrite", ({ previews }) => previews.put({ id, content }));

// {registers, standards}, or null if the device has none yet.
export async function stocked() {
  const { registers, standards = [] } = recall(STATE)?.shelf ?? {};
  const [kept, ...editions] = registers ? await Promise.all([registers, ...standards].map(shelved)) : [];
  return kept && editions.some(Boolean) ? { registers: kept, standards: editions.filter(Boolean) } : null;
}

export const assigned = () => recall(STATE)?.assigned ?? {};

export const markAsked = (id) => remember(wish(id), null);

export async function forget(outbox, id, isDeclined) {
  await transact("readwrite", (stores) => {
    const { held, previews } = stores;
    held.get(id).onsuccess = ({ target: { result: copy } }) =>
      copy?.revision && keepUnconfirmed(stores, id, markOf(copy), copy);
    held.delete(id);
    for (const item of outbox.items) if (item.inspection === id && item.status === "saved") keepSent(stores, item);
    previews.getAll(beforeHistory()).onsuccess = ({ target }) =>
      target.result.forEach((kept) => kept.inspection === id && previews.delete(kept.id));
  });
  remember(wish(id), isDeclined ? "declined" : null);
  await outbox.announce();
}

// A page that lists the drafts asks each time, since the person expects to find in the field what it showed.
export function keepStocked(outbox) {
  if (!outbox.follower) restock(outbox, settings.listsDrafts);
  // The entry page waits for a pause in the typing.
  setInterval(() => Math.abs(Date.now() - outbox.lastOrder) > LOOK_MS && restock(outbox), LOOK_MS);
}

// Resolves with whether it looked.
export async function restock(outbox, isUrgent) {
  const state = { url: settings.stock, tags: {}, at: 0, ...recall(STATE) };
  const hasNew = outbox.items.some(
    (item) => item.kind === "start" && item.status === "saved" && !state.tags[item.inspection],
  );
  const isDue = isUrgent || hasNew || Math.abs(Date.now() - state.at) > FRESH_MS;
  if (!state.url || !isDue || document.hidden || !navigator.onLine) return false;
  await (running ??= unlessRefused(look(outbox, state)).finally(() => (running = null)));
  return true;
}

// What cannot be had or stored now is tried again later, and the page that is open has no need of it.
function unlessRefused(work) {
  return work.catch((error) => {
    if (![Interrupted, Refusal, DOMException].some((kind) => error instanceof kind)) throw error;
  });
}

async function look(outbox, state) {
  if (isInDoubt() || isCheckDue()) await checkHoldings(outbox);
  const keys = await transact("readonly", ({ held, previews }) => [
    held.getAllKeys(),
    previews.getAllKeys(beforeHistory()),
  ]);
  const [held, parts] = keys.map(({ result }) => result);
  const listing = await get(`${state.url}?held=${held.slice(0, MOST_ASKED)}`);
  if (![listing.key, listing.user].includes(ownerKey())) return;
  const { registers, standards, inspections } = listing;
  const listed = [registers, ...standards, ...inspections].map(({ id, url }) => id ?? url);
  state.tags = Object.fromEntries(listed.map((key) => [key, [...held, ...parts].includes(key) && state.tags[key]]));
  state.shelf = { registers: registers.url, standards: standards.map(({ url }) => url) };
  state.assigned = listing.assigned;
  const renew = async (key, tag, fetch) => {
    if (state.tags[key] === tag) return;
    await fetch();
    state.tags[key] = tag;
    remember(STATE, state);
  };
  for (const { id, tag, layout, isWanted, isFinished } of inspections) {
    const wished = recall(wish(id));
    if (id === outbox.follower?.id || (wished === "declined" && !held.includes(id))) continue;
    if ((isFinished || (!isWanted && wished)) && !outbox.unsent(id).length) await forget(outbox, id);
    else await unlessRefused(renew(id, tag, () => refresh(outbox, id, layout)));
  }
  for (const { url, tag } of [registers, ...standards]) await renew(url, tag, async () => shelve(url, await get(url)));
  if (isInDoubt() || held.some((id) => !listed.includes(id))) await checkHoldings(outbox);
  remember(STATE, { ...state, at: Date.now() });
}

async function refresh(outbox, id, layoutUrl) {
  const before = await read("held", id);
  let layout = before?.layout ?? (await get(layoutUrl));
  const marks = marksOf(outbox.items, id, before);
  const snapshot = await get(`${layout.urls.readings}?since=${before?.revision ?? 0}`, "json", marks);
  if (snapshot.layout !== layout.tag) layout = await get(layoutUrl);
  if (!before) remember(wish(id), "unasked");
  const copy = { ...copyOf(layout, snapshot, before), seen: before?.seen ?? 0 };
  await outbox.hold(copy, before?.mark);
  releaseOvertaken({ id, outbox, copy, layout });
}
