// What an act bears on. An act is one item of the outbox, and is stored whole or not at all.
//
// It `does` something to its `places`, each {sample, sheet?, condition?, group?, point?} as the server has them.
// `saw` is every value that stood there, and `writes` are the cells that it sets, each perhaps from an `origin`.

import { cellKey, placeOf, sheetOf } from "../places.js";
import { PARTS, isAct, seriesOf } from "./order.js";

export const addressOf = ({ sample, sheet, row, column }) => ({ sample, sheet, row, column });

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

// An act's writes as the book lays them over its copy. Its troubles are told once, and not at each cell.
export function laidOut(act, author) {
  const { id, order, base, revision, handed } = act;
  const status = act.status === "saved" ? "saved" : "waiting";
  const laid = (write) => ({ ...write, id, order, base, revision, handed, status, kind: "reading", isOfAct: true });
  const stored = ({ value }) => (status === "saved" ? { value, revision, author } : undefined);
  return act.writes.map((write) => ({ ...laid(write), stored: stored(write) }));
}

// A photo where the acts among these items have put it.
export function relocated(file, items) {
  const moves = items.filter(isAct).flatMap((act) => act.files.filter(({ id }) => id === file.id));
  return moves.length ? { ...file, sample: moves.at(-1).sample, row: moves.at(-1).row } : file;
}
