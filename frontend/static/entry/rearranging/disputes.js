// Two people have written the same points of one pass. Whose points are whose, and the acts that settle it.

import { cellKey, sheetOf } from "../places.js";
import { say } from "../words.js";
import { Impossible, Plan, cellsIn, lastOf, numberOf, readingsIn, rowAt } from "./plans.js";
import { buildsOn, isAct, seriesOf } from "./order.js";

const isPoint = (item) => item.kind === "reading" && item.handed?.isProven !== false && seriesOf(item);
const isConflict = ({ status }) => status === "conflict";
const nameOf = (item) => JSON.stringify([seriesOf(item), item.handed?.name]);
const rowsOf = (cells) => [...new Set(cells.map(numberOf))].sort((a, b) => a - b);

// An act that waits on a pass is settled before the pass is.
export function disputes(book) {
  const items = book.outbox.items.filter((item) => item.inspection === book.id);
  const acts = items.filter((item) => isAct(item) && item.status !== "saved");
  const clashes = items.filter(
    (item) =>
      isConflict(item) && isPoint(item) && !item.amends && ((item.stored ?? item.rival)?.value || item.displaced),
  );
  return [...new Map(clashes.map((item) => [nameOf(item), item])).values()]
    .filter((item) => !acts.some((act) => act.order > item.order && buildsOn(act, item)))
    .map((item) => disputeAt(book, item));
}

// The person's points are the rows that they began, whatever the server made of each cell: a conflict, a value that
// stood there already, or one that it stored.
function disputeAt(book, clash) {
  const all = book.outbox.items.filter(
    (item) => item.inspection === book.id && isPoint(item) && nameOf(item) === nameOf(clash),
  );
  const since = Math.min(...all.filter(isConflict).map(({ base }) => base));
  const recent = all.filter((item) => item.status !== "saved" || item.revision > since);
  const begun = new Set(recent.filter((item) => !item.amends).map(({ row }) => row));
  const items = recent.filter(({ row }) => begun.has(row));
  const rest = book.supposing(book.outbox.items.filter((item) => !(isConflict(item) && items.includes(item))));
  const last = [...new Map(items.map((item) => [cellKey(item), item])).values()].filter(({ value }) => value);
  const isEcho = (item) => {
    const { stored, items: unsent } = rest.cell(item);
    return [stored, ...unsent.filter((other) => nameOf(other) !== nameOf(item))].some(
      (one) => one?.value === item.value,
    );
  };
  const isUnstored = (item) => isConflict(item) || item.shared || (item.status === "waiting" && isEcho(item));
  const stands = (item) => !isUnstored(item) && rest.cell(item).value === item.value;
  // A point that was stored whole and has changed since is in a colleague's hands, and must not be doubled.
  const isMine = (row) => row.some(isUnstored) || row.every(stands);
  const mine = last.filter((item) => isMine(last.filter(({ row }) => row === item.row)));
  const standing = new Set(mine.filter(stands).map(cellKey));
  const place = seriesOf(clash);
  if (!sheetOf(book.layout, place.sheet)?.perCondition) delete place.condition;
  const others = cellsIn(rest, [place]).filter((cell) => !standing.has(cellKey(cell)));
  const isOld = (cell) => !cell.items.length && !(cell.stored?.revision > since);
  const old = new Set(others.filter(isOld).map(({ row }) => row));
  const theirs = others.filter(({ row }) => begun.has(row) || !old.has(row));
  return {
    place,
    clash,
    items,
    rest,
    mine,
    standing,
    others,
    theirs,
    counts: [mine, theirs].map((cells) => rowsOf(cells).length),
  };
}

// Where a colleague's act has taken the pass of an item that it displaced.
export function destinationOf({ destination }, place) {
  const { sample, condition, group } = destination ?? {};
  return destination && { ...place, sample, condition: condition ?? undefined, group: group ?? place.group };
}

// What was typed into points that a colleague has moved, each with the cell where that same point now stands.
export function strandedAmendments(book) {
  const isStranded = (item) =>
    isConflict(item) && isPoint(item) && !item.handed && item.destination && Array.isArray(item.amends);
  const found = book.items.filter((item) => isStranded(item) && book.cell(item).items.at(-1) === item);
  return found.flatMap((item) => {
    const place = destinationOf(item, seriesOf(item));
    const at = (row, column) => book.cell({ ...place, row, column });
    const wanted = Object.entries({ [item.column]: "", ...Object.fromEntries(item.amends) });
    const isAlike = (row) => wanted.every(([column, value]) => at(row, column).value === value);
    const alike = rowsOf(readingsIn(book, place))
      .map((number) => rowAt(place, number))
      .filter(isAlike);
    const row = alike.length === 1 ? alike[0] : alike.find((one) => one === rowAt(place, numberOf(item)));
    const to = { sample: place.sample, sheet: item.sheet, row, column: item.column };
    return row && !book.cell(to).items.length ? [{ item, to }] : [];
  });
}

export function freePass(book, place) {
  const { group } = sheetOf(book.layout, place.sheet);
  if (!group || group === "layer") return null;
  const used = new Set(readingsIn(book, { ...place, group: undefined }).map((cell) => seriesOf(cell).group));
  let number = 1;
  while (used.has(String(number))) number += 1;
  return { ...place, group: String(number) };
}

// `does` is both, mine or theirs. With both, the person's points go to the end of `to`, or else of their own pass.
export function settled(book, does, [place, to]) {
  const dispute = disputes(book).find((one) => JSON.stringify(one.place) === JSON.stringify(place));
  if (!dispute) throw new Impossible(say("changedSince"));
  const { items, rest, mine, standing, others, theirs } = dispute;
  const plan = new Plan(rest, does, to ? [place, to] : [place]);
  const stands = (item) => standing.has(cellKey(item));
  if (does === "theirs") mine.filter(stands).forEach((item) => plan.clear(item));
  else if (does === "mine") {
    theirs.forEach((cell) => plan.clear(cell));
    mine.filter((item) => !stands(item)).forEach((item) => plan.bring(item, item));
  } else {
    const first = lastOf(to ? cellsIn(rest, [to]) : others) + 1;
    const numbers = rowsOf(mine);
    for (const item of mine) {
      const there = { sample: (to ?? place).sample, row: rowAt(to ?? place, first + numbers.indexOf(numberOf(item))) };
      if (stands(item)) plan.move(item, there);
      else plan.bring(item, { ...item, ...there });
    }
  }
  return { ...plan.finish(), settles: items };
}
