// A mark names a state of an inspection, and unlike a revision is never reused: see trials/entry/history.py.
//
// A copy has the `mark` at which it was fetched. An item has the `mark` that its base rests on, and once the server has
// answered it an `ack`, the mark of that answer.

import { recall, remember, user } from "../settings.js";

const MOST_MARKS = 120;
const FRESH_MS = 5 * 60_000;
let isDoubted = false;
// Where the browser refuses its storage.
let checkedAt = 0;

export const isCheckDue = () => Math.abs(Date.now() - (recall(`${user}.checked`) ?? checkedAt)) > FRESH_MS;

// 0 makes the next check due.
export const noteChecked = (at) => remember(`${user}.checked`, (checkedAt = at));

// From a sign that the server has gone back until all that is held has been compared, nothing may say "All sent".
export const isInDoubt = () => isDoubted || Boolean(recall(`${user}.doubt`));

export function doubt(isSo) {
  isDoubted = !remember(`${user}.doubt`, isSo || null) && isSo;
}

export const markOf = ({ ack, mark }) => ack ?? mark ?? "unmarked";

// What the server must still have. While an inspection awaits its start, nothing else of it is sent.
export function marksOf(items, inspection, copy) {
  const own = items.filter((item) => item.inspection === inspection);
  const start = own.find(({ kind, status }) => kind === "start" && status !== "saved");
  if (start) return [start.mark ?? "new"];
  return [...new Set([copy ?? { mark: "new" }, ...own].map(markOf))].slice(0, MOST_MARKS);
}

export const isLost = ({ status }) => status === "lost";

// `copied` is the author of what this device only held a copy of. Of a "missing" item it has only the name.
export const isOwnLoss = (item) => isLost(item) && !item.copied && item.kind !== "missing";

// Whether a lost value has come back from another device. Before an act or another write, its cell means something else.
export function isBack(item, { tables, layout }, unsent) {
  if (!isLost(item)) return false;
  const { kind, sample, sheet, row, column, fact, value } = item;
  const isAlike = (other) => ["sample", "sheet", "row", "column", "fact"].every((key) => other[key] === item[key]);
  const stored = kind === "fact" ? layout.facts[fact] : tables[`${sample}|${sheet}`]?.[`#${row}`]?.[column]?.[0];
  return (
    ["reading", "fact"].includes(kind) &&
    (stored ?? "") === value &&
    !unsent.some((other) => other.order < item.order && (other.kind === "act" || isAlike(other)))
  );
}
