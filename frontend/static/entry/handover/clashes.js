// Finds what an export would lay over a value of this device that its author had not seen.

import { tableKey } from "../copies.js";
import { cellKey } from "../places.js";
import { buildsOn, isAct } from "../rearranging/order.js";
import { laidOut } from "../rearranging/scope.js";
import { say } from "../words.js";

const isWaiting = ({ status }) => status === "waiting";
const ofKind = (items, wanted) => items.filter(({ kind }) => kind === wanted);
const mark = (item, more) => Object.assign(item, { status: "conflict", message: say("inConflict"), ...more });

function byCell(readings) {
  const cells = new Map();
  for (const item of readings) cells.set(cellKey(item), [...(cells.get(cellKey(item)) ?? []), item]);
  return cells;
}

function rivalOf(theirs, top, copy, nameOf) {
  const [first] = theirs;
  if (top) {
    const isSeen = theirs.some(({ after, follows }) => [after, follows].includes(top.id));
    // Its own author has since sent it, and typed over it.
    const isOutdated = top.by?.id === first.by.id && top.base < first.base;
    const id = top.isOfAct ? null : top.id;
    return !isSeen && !isOutdated && { id, base: top.base, value: top.value, author: nameOf(top) };
  }
  const table = copy?.tables[tableKey(first.sample, first.sheet)];
  const [value, base, author] = table?.[`#${first.row}`]?.[first.column] ?? [];
  const isOwnEarlier = (first.after || first.follows) && author === first.handed.name;
  return base > first.base && !isOwnEarlier && { id: null, base, value, author };
}

// An act names every value that it saw, so the first on a place tells whether it knew of this device's.
function markActs(incoming, tops) {
  for (const top of tops) {
    const act = incoming.find((item) => isAct(item) && buildsOn(item, top));
    const isHere = (write) => cellKey(write) === cellKey(top);
    if (!act || ofKind(incoming, "reading").some(isHere)) continue;
    if ((act.saw.find(isHere)?.value ?? "") !== top.value) mark(act, { rival: {} });
  }
}

function markFacts(incoming, unsent, revision, nameOf) {
  for (const edit of ofKind(incoming, "fact")) {
    const top = unsent.filter((item) => item.fact === edit.fact && isWaiting(item)).at(-1);
    const isSeen = ({ fact, was, value }) => fact === edit.fact && [was, value].includes(top.value);
    if (top && !incoming.some(isSeen)) mark(edit, { revision, stored: { value: top.value, author: nameOf(top) } });
  }
}

// A colleague who kept both series has this device's readings inside that act. They come back if it is taken back.
function absorbed(incoming, unsent) {
  const cells = [...byCell(ofKind(unsent, "reading")).values()];
  return incoming.filter(isAct).flatMap((act) => {
    const isBrought = (last) => act.writes.some(({ id, value }) => id === last.id && value === last.value);
    const brought = cells.filter((here) => isBrought(here.at(-1))).flat();
    if (brought.length) act.settles = brought.map((item) => mark({ ...item }));
    return brought;
  });
}

// Marks the clashes among `incoming`. Returns this device's readings that they outdate, and the held-back ones that
// they cover, which must stay in view.
export function markClashes(incoming, held, copy, ownName) {
  const [outdated, covered] = [absorbed(incoming, held), []];
  const unsent = held.filter((item) => !outdated.includes(item));
  const nameOf = (item) => item.handed?.name ?? ownName;
  const laid = (item) => (isAct(item) ? laidOut(item).map((write) => ({ ...write, handed: item.handed })) : item);
  const cells = byCell(ofKind(unsent.flatMap(laid), "reading"));
  const topOf = (here) => here.filter(isWaiting).at(-1);
  const acts = new Set(incoming.filter(isAct).map(({ id }) => id));
  // What follows an act shares the act's fate.
  for (const [key, theirs] of byCell(ofKind(incoming, "reading").filter(({ follows }) => !acts.has(follows)))) {
    const [here, last] = [cells.get(key) ?? [], theirs.at(-1)];
    const rival = rivalOf(theirs, topOf(here), copy, nameOf);
    if (rival && rival.value !== last.value) theirs.filter(isWaiting).forEach((item) => mark(item, { rival }));
    for (const stuck of here.filter((item) => !isWaiting(item)))
      (stuck.by?.id === last.by.id && last.replaces.includes(stuck.id) ? outdated : covered).push(stuck);
  }
  markActs(incoming, [...cells.values()].map(topOf).filter(Boolean));
  markFacts(incoming, unsent, copy?.revision ?? 0, nameOf);
  return { outdated, covered };
}
