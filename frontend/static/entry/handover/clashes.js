// Finds the cells of an export that hold something else on this device.

import { tableKey } from "../copies.js";
import { cellKey } from "../places.js";
import { say } from "../words.js";

function byCell(items) {
  const cells = new Map();
  for (const item of items.filter(({ kind }) => kind === "reading"))
    cells.set(cellKey(item), [...(cells.get(cellKey(item)) ?? []), item]);
  return cells;
}

// What the cell holds here that the author of `theirs` had not seen.
function rivalOf(theirs, here, copy, ownName) {
  const [first] = theirs;
  const top = here.filter(({ status }) => status === "waiting").at(-1);
  if (top) {
    const isKnown = theirs.some(({ after }) => after === top.id) || (top.by?.id === first.by.id && top.base < first.base);
    return !isKnown && { id: top.id, base: top.base, value: top.value, author: top.handed?.name ?? ownName };
  }
  const [value, base, author] = copy?.tables[tableKey(first.sample, first.sheet)]?.[`#${first.row}`]?.[first.column] ?? [];
  return base > first.base && !(first.after && author === first.handed.name) && { id: null, base, value, author };
}

// Marks the clashes among `incoming`. Returns this device's held-back items in their cells: those that their own author
// has since corrected, and the others, which must stay in view.
export function markRivals(incoming, unsent, copy, ownName) {
  const [outdated, covered] = [[], []];
  const cells = byCell(unsent);
  for (const [key, theirs] of byCell(incoming)) {
    const here = cells.get(key) ?? [];
    const last = theirs.at(-1);
    const rival = rivalOf(theirs, here, copy, ownName);
    if (rival && rival.value !== last.value)
      for (const item of theirs.filter(({ status }) => status === "waiting"))
        Object.assign(item, { status: "conflict", rival, message: say("inConflict") });
    for (const held of here.filter(({ status }) => status !== "waiting"))
      (held.by?.id === last.by.id && last.replaces.includes(held.id) ? outdated : covered).push(held);
  }
  return { outdated, covered };
}
