// Sends an inspection that was started on the device, and edits of an inspection's facts.

import { Refusal, deliver } from "../server.js";
import { refuse } from "./refusals.js";

const BATCH = 200;
const EDIT_KEYS = ["id", "fact", "value", "was", "base", "reason"];

export const startsOf = (outbox, inspection) => outbox.unsent(inspection).filter(({ kind }) => kind === "start");

// All else of an inspection waits until the server has the inspection itself.
export function sendable(outbox) {
  const unmade = startsOf(outbox).map(({ inspection }) => inspection);
  return outbox.items.filter((item) => item.kind === "start" || !unmade.includes(item.inspection));
}

export async function sendStart(outbox, [item]) {
  try {
    const { revision, ack } = await deliver(outbox, [item], item.body);
    const saved = startsOf(outbox, item.inspection).map((start) => ({ ...start, status: "saved", revision, ack }));
    // What was sent ahead of it, as when it had been discarded, found no inspection.
    const early = outbox.unsent(item.inspection).filter(({ kind, status }) => kind !== "start" && status === "refused");
    outbox.change([...saved, ...early.map((other) => ({ ...other, status: "waiting" }))]);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!outbox.find(item.id)) return;
    outbox.change([{ ...item, place: error.place }]);
    refuse(outbox, [item], error);
    if (!item.handed) correctStart(outbox, item);
  }
}

// A refused start goes again with the edits made since, as a new item: the old one may have been exported.
export function correctStart(outbox, start, { url = start.url, edition = start.body.edition } = {}) {
  const edits = outbox.unsent(start.inspection).filter(({ kind }) => kind === "fact");
  const body = { ...start.body, edition, corrections: Object.fromEntries(edits.map((e) => [e.fact, e.value])) };
  if (JSON.stringify(body) === JSON.stringify(start.body)) return;
  const { inspection, mark, title, label, shown, link } = start;
  outbox.change([outbox.make({ kind: "start", inspection, mark, title, label, shown, link, url, body })], [start]);
}

export async function sendFacts(outbox, waiting) {
  const [first] = waiting;
  const edits = waiting.filter(({ kind, inspection }) => kind === "fact" && inspection === first.inspection);
  const end = edits.findIndex(({ url, handed }) => url !== first.url || handed?.author !== first.handed?.author);
  const batch = edits.slice(0, end < 0 ? BATCH : Math.min(end, BATCH));
  try {
    const body = { edits: batch.map((item) => Object.fromEntries(EDIT_KEYS.map((key) => [key, item[key]]))) };
    const { outcomes, ...told } = await deliver(outbox, batch, body);
    const answered = outcomes
      .filter(({ id }) => outbox.find(id))
      .map(({ id, outcome, message, stored }) => ({ ...outbox.find(id), status: outcome, message, stored, ...told }));
    outbox.change(answered);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuse(outbox, batch, error);
  }
}
