// Sends readings in batches and each act by itself, and notes each one's outcome in the outbox.

import { Refusal, deliver } from "../server.js";
import { refuse } from "./refusals.js";

const BATCH = 100;
const WRITE_KEYS = ["id", "sample", "sheet", "row", "column", "value", "base", "after", "reason", "follows"];
const ACT_KEYS = ["id", "does", "places", "base", "saw", "writes", "files", "undoes", "reason"];

const picked = (item, keys) => Object.fromEntries(keys.map((key) => [key, item[key]]));

// An inspection's items go in the order in which they were made.
export function sendReadings(outbox, waiting) {
  const [first] = waiting;
  if (first.kind === "act") return sendBatch(outbox, [first]);
  const own = waiting.filter((item) => item.inspection === first.inspection).slice(0, BATCH);
  const end = own.findIndex((item) => item.kind !== first.kind || item.url !== first.url);
  return sendBatch(outbox, end < 0 ? own : own.slice(0, end));
}

async function sendBatch(outbox, batch) {
  let answer;
  try {
    const act = batch[0].kind === "act" ? picked(batch[0], ACT_KEYS) : undefined;
    answer = await deliver(outbox, batch, { writes: act ? [] : batch.map((item) => picked(item, WRITE_KEYS)), act });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (![400, 413].includes(error.status) || batch.length === 1) return refuse(outbox, batch, error);
    // One malformed write must not hold back the rest.
    const half = batch.length >> 1;
    await sendBatch(outbox, batch.slice(0, half));
    return sendBatch(outbox, batch.slice(half));
  }
  const items = new Map(outbox.items.map((item) => [item.id, item]));
  const changed = new Map();
  const overtaken = [];
  for (const { id, outcome, message, stored, shared, displaced, destination, placed, twin } of answer.outcomes) {
    // The person may have replaced or discarded it meanwhile.
    if (!items.has(id)) continue;
    const told = { message, stored, shared, displaced, destination, placed, twin };
    const item = { ...items.get(id), ...told, status: outcome, revision: answer.revision, ack: answer.ack };
    items.set(id, item);
    changed.set(id, item);
    if (outcome !== "saved" || item.kind === "act") continue;
    // A page that died may have left behind a conflict that this write has settled.
    overtaken.push(...item.replaces.map((settled) => items.get(settled)).filter(Boolean));
    for (let earlier = item; (earlier = items.get(earlier.after));) {
      if (earlier.status !== "saved") overtaken.push(earlier);
    }
  }
  outbox.change(
    [...changed.values()].filter((item) => !overtaken.includes(item)),
    overtaken,
  );
}
