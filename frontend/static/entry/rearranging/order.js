// What must wait for what in the outbox. Every page sends it, so nothing here needs the app's words.

import { isForeseen } from "../handover/rivals.js";

export const PARTS = ["sample", "sheet", "condition", "group"];

export const isAct = (item) => item.kind === "act";

// The pass that a cell is in, if it is a point's.
export function seriesOf({ sample, sheet, row }) {
  const [, condition, group] = /^(\d+)\/(.*)\/\d+$/.exec(row) ?? [];
  return condition ? { sample, sheet, condition: Number(condition), group } : null;
}

const overlap = (a, b) => PARTS.every((part) => (a[part] ?? b[part]) === (b[part] ?? a[part]));

// Whether an item was made on top of an earlier one, and means something else without it.
export function buildsOn(item, earlier) {
  if (!isAct(item)) return item.follows === earlier.id;
  const places = isAct(earlier) ? earlier.places : [seriesOf(earlier) ?? earlier];
  return item.inspection === earlier.inspection && item.places.some((a) => places.some((b) => overlap(a, b)));
}

// The items that wait and may go. What builds on an act that is held back waits with it.
// An act over a cell in conflict does go, so that its refusal brings that cell to light.
export function sendable(items) {
  const stuck = [];
  return items.filter((item) => {
    if (item.status === "saved") return false;
    const mayGo = (item.status === "waiting" || isForeseen(item)) && !stuck.some((earlier) => buildsOn(item, earlier));
    const isHeld = item.kind === "reading" && !["conflict", "invalid", "refused"].includes(item.status);
    if (!mayGo && (isAct(item) || isHeld)) stuck.push(item);
    return mayGo;
  });
}

// A saved reading stays in the outbox while its pass is in dispute, since only the outbox knows whose points are whose.
export function isDisputed(item, items) {
  const series = item.kind === "reading" && seriesOf(item);
  const disputes = (other) =>
    isAct(other)
      ? other.status !== "saved" && other.settles?.some(({ id }) => id === item.id)
      : other.status === "conflict" && seriesOf(other) && overlap(series, seriesOf(other));
  return Boolean(series) && items.some((other) => other.inspection === item.inspection && disputes(other));
}
