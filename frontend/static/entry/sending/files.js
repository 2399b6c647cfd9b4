// Sends files, their captions and their removals.

import { shrink } from "../photos/shrinking.js";
import { Refusal, deliver, formOf } from "../server.js";
import { refuse } from "./refusals.js";

// An upload that takes longer than this gets a second one beside it, so that it holds back no other photo.
const ALONE_MS = 10_000;
const MOST_AT_ONCE = 2;
const underWay = new Map();
const attempts = new Map();
const regrets = new Map();

// A file that is taken out while it is going up may arrive all the same. Its removal then follows it.
export const regret = (removal) => underWay.has(removal.file) && regrets.set(removal.file, removal);

export async function sendFile(outbox, waiting) {
  const tried = ({ id }) => attempts.get(id) ?? 0;
  // What is said of a file follows the file, and what was said of it before.
  const follows = (item) =>
    item.file && waiting.slice(0, waiting.indexOf(item)).some(({ id, file }) => [id, file].includes(item.file));
  const [item] = waiting.filter((one) => !underWay.has(one.id) && !follows(one)).sort((a, b) => tried(a) - tried(b));
  if (item && underWay.size < MOST_AT_ONCE) {
    attempts.set(item.id, tried(item) + 1);
    underWay.set(
      item.id,
      send(outbox, item).finally(() => underWay.delete(item.id)),
    );
  }
  await Promise.race([...underWay.values(), new Promise((resolve) => setTimeout(resolve, ALONE_MS))]);
}

function bodyOf({ kind, id, sample, sheet, row, column, caption, was, reason, blob, name }) {
  if (kind === "file") return formOf({ id, sample, sheet, row, column, caption }, blob, name);
  return kind === "caption" ? { id, caption, was, reason } : { reason };
}

async function send(outbox, chosen) {
  await shrink(outbox, chosen);
  const item = outbox.find(chosen.id);
  if (!item) return;
  const file = outbox.unsent().find(({ id }) => id === item.file);
  if (file) return refuse(outbox, [item], file);
  try {
    const { revision, ack } = await deliver(outbox, [item], bodyOf(item));
    outbox.change([regrets.get(item.id) ?? { ...item, status: "saved", revision, ack }]);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The photo did arrive earlier, at another size, and only the answer was lost.
    if (error.place === "id" && error.status === 409) outbox.change([{ ...item, status: "saved", revision: 0 }]);
    else refuse(outbox, [item], error);
  } finally {
    regrets.delete(item.id);
  }
}
