// What an act bears on. An act is one item of the outbox, and is stored whole or not at all.
//
// It `does` something to its `places`, each {sample, sheet?, condition?, group?, point?} as the server has them.
// `saw` is every value that stood there, and `writes` are the cells that it sets, each perhaps from an `origin`.

import { cellKey, placeOf, pointOf, sheetOf } from "../places.js";

const PARTS = ["sample", "sheet", "condition", "group"];

export const isAct = (item) => item.kind === "act";
export const addressOf = ({ sample, sheet, row, column }) => ({ sample, sheet, row, column });

// The pass that a cell is in, if it is a point's.
export function seriesOf({ sample, sheet, row }) {
  const { condition, group } = pointOf(row ?? "");
  return condition ? { sample, sheet, condition, group } : null;
}

export function covers(layout, place, address) {
  const shown = { ...placeOf(layout, address), group: seriesOf(address)?.group };
  // The first head of a log serves its lines of every condition.
  if (shown.condition === 1 && sheetOf(layout, shown.sheet)?.kind === "log") shown.condition = null;
  if (!sheetOf(layout, shown.sheet)?.perCondition) shown.condition = null;
  return PARTS.every((part) => (place[part] ?? shown[part]) === shown[part]);
}

export const touches = (layout, act, address) =>
  act.places.some((place) => covers(layout, place, address)) ||
  act.writes.some((write) => cellKey(write) === cellKey(address));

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
    const mayGo = item.status === "waiting" && !stuck.some((earlier) => buildsOn(item, earlier));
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

// An act's writes as the book lays them over its copy. Its troubles are told once, and not at each cell.
export function laidOut(act, author) {
  const { id, base, revision } = act;
  const status = act.status === "saved" ? "saved" : "waiting";
  const laid = (write) => ({ ...write, id, base, revision, status, kind: "reading", isOfAct: true });
  const stored = ({ value }) => (status === "saved" ? { value, revision, author } : undefined);
  return act.writes.map((write) => ({ ...laid(write), stored: stored(write) }));
}

// A photo where the acts among these items have put it.
export function relocated(file, items) {
  const moves = items.filter(isAct).flatMap((act) => act.files.filter(({ id }) => id === file.id));
  return moves.length ? { ...file, sample: moves.at(-1).sample, row: moves.at(-1).row } : file;
}
