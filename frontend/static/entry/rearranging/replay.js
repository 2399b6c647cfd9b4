// An act that the server refused is done again on what stands there now, or taken back. Either way, what was typed
// on top of it follows the point that it was typed into.

import { isForeseen } from "../handover/rivals.js";
import { say } from "../words.js";
import { effects, itemOf, revived, undoing } from "./acts.js";
import { settled } from "./disputes.js";
import { Impossible, cellsIn, lastOf, numberOf, planned, rowAt } from "./plans.js";
import { buildsOn, isAct, seriesOf } from "./order.js";
import { addressOf } from "./scope.js";

const PLANNED = ["insert", "delete", "move", "swap", "append", "remove"];

export const isRefused = (item) => isAct(item) && ["conflict", "invalid", "refused"].includes(item.status);

// The act and all that builds on it, oldest first.
export function familyOf(book, act) {
  const family = [act];
  for (const item of book.items.filter(({ status }) => status !== "saved")) {
    const isOffspring = (one) => buildsOn(item, one) || one.restores?.some(({ id }) => id === item.id);
    if (item.order > act.order && family.filter(isAct).some(isOffspring)) family.push(item);
  }
  return family;
}

// The outbox as one course of events would have left it, and which point stands in which row.
class Course {
  #points = new Map();

  constructor(book, items) {
    Object.assign(this, { real: book, items });
  }

  get book() {
    return this.real.supposing(this.items);
  }

  change(put, drop = []) {
    const ids = new Set([...put, ...drop].map(({ id }) => id));
    this.items = [...this.items.filter(({ id }) => !ids.has(id)), ...put];
    for (const act of put.filter(isAct)) this.follow(act);
  }

  follow({ writes }) {
    const moves = writes.filter(({ origin }) => origin).map((write) => [write, this.pointAt(write.origin)]);
    for (const write of writes.filter(({ origin }) => origin)) this.place(write.origin, {});
    for (const [write, point] of moves) this.place(write, point);
    for (const write of writes.filter(({ value }) => !value)) {
      if (!moves.some(([there]) => unitOf(there) === unitOf(write))) this.place(write, {});
    }
  }

  pointAt(address) {
    return this.#points.get(unitOf(address))?.point ?? unitOf(address);
  }

  place(address, point) {
    this.#points.set(unitOf(address), { point, address });
  }

  // A point that was there from the start is known by its first address.
  find(point) {
    const moved = [...this.#points.values()].find((one) => one.point === point);
    return moved?.address ?? (typeof point === "string" && !this.#points.has(point) && JSON.parse(point));
  }
}

// A row moves as one; a single value has no row.
const unitOf = ({ sample, sheet, row, column }) =>
  JSON.stringify({ sample, sheet, row, column: sheet[0] === "@" ? column : "" });

const rowCells = (book, { sample, sheet, row }) => Object.values(book.table(sample, sheet).get(row) ?? {});

// Returns what to put in the outbox and what to drop from it. `instead` is the way to do the first act again, and
// without it the acts are taken back. Throws Impossible.
export function replayed(book, act, instead) {
  const family = familyOf(book, act);
  const others = book.outbox.items.filter((item) => !family.includes(item));
  const [old, now] = [others, others].map((items) => new Course(book, items));
  const [redone, homes] = [new Map(), new Map()];
  // A colleague's like insertion has moved the points just as this one did. Taken back, both fill one point.
  if (act.twin) now.follow(act);
  const [place] = act.places;
  const isShared = (item) => act.twin && !instead && item.follows === act.id && item.row === rowAt(place, place.point);
  for (const item of family) {
    if (family.some(({ restores }) => restores?.some(({ id }) => id === item.id))) continue;
    if (isAct(item)) {
      if (instead || !item.undoes || item === act) now.change(revived(now.book, unsettled(item)));
      if (item.handed) now.change(unbrought(now.book, item));
      if (instead) {
        const fields = again(now.book, item, item === act ? instead : item.does, redone);
        redone.set(item.id, itemOf(now.book, fields));
        now.change(...effects(now.book, redone.get(item.id)));
      }
    } else if (item.kind === "reading")
      now.change([isShared(item) && !item.handed ? intoSharedPoint(now.book, item) : rewritten(item, old, now, homes)]);
    else if (!now.items.some(({ id }) => id === item.id)) {
      const { was } = family.flatMap(({ files }) => files ?? []).find(({ id }) => id === item.id);
      now.change([{ ...item, ...was, follows: null }]);
    }
    old.change([item]);
  }
  const kept = new Set(now.items.map(({ id }) => id));
  const put = now.items.filter((item) => !others.includes(item));
  return { put, drop: book.outbox.items.filter(({ id }) => !kept.has(id)), redone };
}

// What another device has had stored meanwhile is no longer in dispute, and must not be brought in again.
const unsettled = ({ settles, placed }) =>
  settles?.filter(({ id, status, shared }) => !(placed?.includes(id) && (status === "conflict" || shared)));

// An export has no items for the readings that its act brought, and they must not go with it.
function unbrought(book, act) {
  const seen = { base: act.base, after: null, replaces: [] };
  const lacking = act.writes.filter(({ id }) => id && !act.placed?.includes(id));
  return lacking.map((write) => inDoubt(book.draft(write, write, seen), act));
}

// What a colleague typed is never sent under another name or at another point unless a person says so.
const inDoubt = (item, { handed }) => ({
  ...item,
  status: "conflict",
  displaced: true,
  rival: null,
  message: say("typedOnRefused", handed),
});

function again(book, act, does, redone) {
  if (redone.has(act.undoes)) return undoing(book, redone.get(act.undoes));
  if (act.undoes || (act.handed && !PLANNED.includes(does))) throw new Impossible(say("changedSince"));
  // Until the server has answered for a clash between two devices, it is not known whose series came first.
  if (act.settles?.some(isForeseen)) throw new Impossible(say("changedSince"));
  if (act.settles) return settled(book, does, act.places);
  if (does !== "delete") return planned(book, does, act.places);
  // It is the same readings that are deleted, wherever they now stand, and never a colleague's.
  const [place] = act.places;
  const cells = cellsIn(book, [place]);
  const content = (among, point) =>
    String(
      among
        .filter((cell) => numberOf(cell) === point)
        .map(({ column, value }) => `${column}=${value}`)
        .sort(),
    );
  const wanted = content(act.saw, place.point);
  const alike = [...new Set([place.point, ...cells.map(numberOf)])].filter((one) => content(cells, one) === wanted);
  const isMoved = alike[0] !== place.point;
  const wasAlike = act.saw.some(
    (cell) => numberOf(cell) !== place.point && content(act.saw, numberOf(cell)) === wanted,
  );
  if (isMoved && (alike.length !== 1 || wasAlike)) throw new Impossible(say("changedSince"));
  return planned(book, does, [{ ...place, point: alike[0] }]);
}

// Two values for the one point are a conflict of that cell, and no second series.
function intoSharedPoint(book, item) {
  const { value, stored, items } = book.cell(item);
  const parsed = { value: item.value, fault: item.status === "invalid" && item.message, guesses: item.guesses };
  const seen = { ...book.seen(item), replaces: [], amends: true };
  const isFree = items.length ? items.at(-1).status !== "conflict" : !value;
  if (isFree || stored?.value === item.value) return book.draft(item, parsed, seen);
  const draft = book.draft(item, parsed, { ...seen, base: item.base, after: null, follows: null });
  return parsed.fault ? draft : { ...draft, status: "conflict", message: say("changedSince"), stored };
}

// A write replaces only the value that its writer saw. A new point whose row is taken becomes a conflict, unless
// that would hide other unsent readings: then it goes to the end of its pass.
function rewritten(item, old, now, homes) {
  const [before, book] = [old.book, now.book];
  // The copy has caught up since, and may show a colleague's point in a row that was free.
  const cameLater = ({ items, stored }) =>
    !item.amends && !items.length && stored.revision > item.base && stored.author !== book.layout.user.name;
  const isNew = item.sheet[0] !== "@" && !rowCells(before, item).some((cell) => cell.value && !cameLater(cell));
  if (isNew) old.place(item, {});
  const point = old.pointAt(item);
  if (isNew) {
    const series = seriesOf(item);
    const taken = rowCells(book, item).filter(({ value }) => value);
    const goesLast = series && taken.some(({ items }) => items.length);
    const all = goesLast && book.rows(item.sample, { name: item.sheet, kind: "points" }, series.condition);
    const last = goesLast && lastOf(all.filter(({ group }) => group === series.group).map(({ key }) => ({ row: key })));
    const home = goesLast ? { ...item, row: rowAt(series, last + 1) } : item;
    homes.set(point, { home, isTaken: taken.length > 0 && !goesLast });
    if (!homes.get(point).isTaken) now.place(home, point);
  }
  const { home = item, isTaken } = homes.get(point) ?? {};
  const address = { ...addressOf((!isTaken && now.find(point)) || home), column: item.column };
  const { value, items, stored } = book.cell(address);
  const isUnseen = isTaken || value !== before.cell(item).value || items.at(-1)?.status === "conflict";
  if (item.handed) return inDoubt({ ...item, ...address, follows: null, order: book.outbox.make({}).order }, item);
  const parsed = { value: item.value, fault: item.status === "invalid" && item.message, guesses: item.guesses };
  const seen = { ...book.seen(address), replaces: [], amends: item.amends && !isTaken };
  if (!isUnseen) return book.draft(address, parsed, seen);
  const draft = book.draft(address, parsed, { ...seen, base: item.base, after: null, follows: null });
  return parsed.fault ? draft : { ...draft, status: "conflict", message: say("changedSince"), stored };
}
