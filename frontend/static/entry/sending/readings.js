// Sends readings in batches, and notes each one's outcome in the outbox.

import { Refusal, post } from "../server.js";
import { refuse } from "./refusals.js";

const BATCH = 100;
const WRITE_KEYS = ["id", "sample", "sheet", "row", "column", "value", "base", "after", "reason"];

export function sendReadings(outbox, waiting) {
  return sendBatch(outbox, waiting.filter((item) => item.url === waiting[0].url).slice(0, BATCH));
}

async function sendBatch(outbox, batch) {
  let answer;
  try {
    const writes = batch.map((item) => Object.fromEntries(WRITE_KEYS.map((key) => [key, item[key]])));
    answer = await post(batch[0].url, { writes });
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
  for (const { id, outcome, message, stored } of answer.outcomes) {
    // The person may have replaced or discarded it meanwhile.
    if (!items.has(id)) continue;
    const item = { ...items.get(id), status: outcome, message, stored, revision: answer.revision };
    items.set(id, item);
    changed.set(id, item);
    if (outcome !== "saved") continue;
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
