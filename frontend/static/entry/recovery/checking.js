// Asks the server whether it still has all that this device saw, of every inspection, open or not.

import { transact } from "../database.js";
import { Interrupted, Refusal, post } from "../server.js";
import { settings } from "../settings.js";
import { sentId, under } from "./keeping.js";
import { doubt, isInDoubt, marksOf, noteChecked } from "./marks.js";

const KEPT_MS = 30 * 86_400_000;
const FILES_BYTES = 200 * 2 ** 20;
const MOST_ASKED = 200;
let running;

export const checkHoldings = (outbox) => (running ??= check(outbox).finally(() => (running = null)));

async function check(outbox) {
  const wasInDoubt = isInDoubt();
  const reading = transact("readonly", ({ held, previews }) => [held.getAllKeys(), previews.getAll(under("seen:"))]);
  const [held = [], seen = []] = (await reading.catch(() => [])).map(({ result }) => result);
  const { follower, items } = outbox;
  const idOf = (record) => record.id.split(":")[1];
  const ids = new Set([...held, ...seen.map(idOf), ...items.map(({ inspection }) => inspection), follower?.id]);
  const asked = [...ids].filter(Boolean).map((id) => {
    const marks = marksOf(items, id, id === follower?.id ? follower.copy : null);
    const kept = seen.filter((record) => idOf(record) === id).map(({ mark }) => mark);
    // Only a comparison can vouch for a copy that is older than marks.
    const isOld = kept.includes("unmarked") || (held.includes(id) && !kept.length);
    return { id, marks: [...new Set([...marks, ...kept])].slice(0, MOST_ASKED), isOld };
  });
  const behind = new Set(asked.filter(({ isOld }) => isOld).map(({ id }) => id));
  // The open inspection's own marks go with each of its requests.
  const rest = !wasInDoubt && seen.length < 2 ? asked.filter(({ id }) => id !== follower?.id) : asked;
  while (rest.length) {
    const { went_back } = await post(settings.losses, { inspections: rest.splice(0, MOST_ASKED) }).catch(asFailure);
    for (const id of went_back) behind.add(id);
    if (went_back.length) doubt(true);
  }
  // One that cannot be compared must not hide what the others have lost.
  const failures = [];
  for (const id of behind) await (await mending()).mend(outbox, id).catch((error) => failures.push(error));
  if (failures.length) asFailure(failures[0]);
  const sound = seen.filter((record) => !behind.has(idOf(record)));
  await transact("readwrite", ({ previews }) => {
    for (const record of sound) {
      const id = idOf(record);
      if (!record.at) previews.delete(record.id);
      else if (Date.now() - record.at > KEPT_MS && !held.includes(id))
        for (const kind of ["seen", "sent", "sent-file"]) previews.delete(under(`${kind}:${id}`));
    }
    previews.getAll(under("sent-file:")).onsuccess = ({ target }) => shed(previews, target.result);
  }).catch(() => {});
  noteChecked(Date.now());
  if (!wasInDoubt && !behind.size) return;
  doubt(false);
  await outbox.announce();
}

function asFailure(error) {
  throw error instanceof Refusal || error instanceof DOMException ? new Interrupted("failing") : error;
}

// The oldest files give way, and leave their names.
function shed(previews, records) {
  let room = FILES_BYTES;
  for (const { id, item } of records.sort((a, b) => b.item.order - a.item.order)) {
    if ((room -= item.blob.size) >= 0) continue;
    previews.delete(id);
    delete item.blob;
    previews.put({ id: sentId(item), item });
  }
}

// What is found is named in words, which a page outside the app has not loaded.
async function mending() {
  try {
    if (!window.tilthWords)
      await new Promise((onload, onerror) =>
        document.head.append(Object.assign(document.createElement("script"), { src: settings.words, onload, onerror })),
      );
    return await import("./mending.js");
  } catch {
    throw new Interrupted("offline");
  }
}
