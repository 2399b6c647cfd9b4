// Works out an act's writes from the book as it stands. Nothing is changed here.

import { filesOf } from "../files.js";
import { cellKey, cellLabel, pointOf, sheetOf } from "../places.js";
import { headRow } from "../progress.js";
import { say } from "../words.js";
import { seriesOf } from "./order.js";
import { addressOf, covers } from "./scope.js";

// As MAX_CELLS in trials/entry/acts/storing.py.
const MOST_CELLS = 5000;

// Its message tells the person why.
export class Impossible extends Error {}

export const numberOf = (cell) => pointOf(cell.row).number;
export const lastOf = (cells) => Math.max(0, ...cells.map(numberOf));
export const rowAt = ({ condition, group }, number) => `${condition ?? 1}/${group}/${number}`;
const isHead = (cell) => cell.sheet === "@about";

// The cells of these places that hold anything. A log's line belongs to the condition that it names.
export function cellsIn(book, places) {
  const { layout } = book;
  const names = [...layout.sheets.map(({ name }) => name), "@remarks", "@about"];
  const cellsOf = (place, sheet) => {
    const { kind, perCondition } = sheetOf(layout, sheet) ?? {};
    const isByLine = !place.sheet && kind === "log" && perCondition;
    return [...book.table(place.sample, sheet)].flatMap(([row, cells]) =>
      Object.entries(cells)
        .map(([column, cell]) => ({ ...cell, sample: place.sample, sheet, row, column }))
        .filter((cell) => cell.value || cell.state === "problem")
        .filter((cell) =>
          isByLine ? Number(cells.condition?.value || 1) === place.condition : covers(layout, place, cell),
        ),
    );
  };
  const found = places.flatMap((place) => names.flatMap((sheet) => cellsOf(place, sheet)));
  return [...new Map(found.map((cell) => [cellKey(cell), cell])).values()];
}

export const readingsIn = (book, place) => cellsIn(book, [place]).filter((cell) => !isHead(cell));

export class Plan {
  #writes = new Map();
  files = [];

  constructor(book, does, places) {
    Object.assign(this, { book, does, places });
  }

  clear(cell) {
    if (!this.#writes.has(cellKey(cell))) this.put(cell, "");
  }

  put(address, value, origin) {
    this.#writes.set(cellKey(address), { ...addressOf(address), value, origin: origin && addressOf(origin) });
  }

  // A reading that the server has not stored keeps its id, so that no other device can bring it again, and its author.
  bring({ id, value, handed }, address) {
    this.#writes.set(cellKey(address), { ...addressOf(address), value, id, sealed: handed?.sealed });
  }

  move(cell, to) {
    this.clear(cell);
    this.put({ ...cell, ...to }, cell.value, cell);
  }

  // Who measured, when and with what goes along. A head that speaks for other readings too is added to.
  // A pass leaves its own head behind, and takes neither the gear nor the remark.
  carryHead(from, to) {
    const { book } = this;
    const sheet = sheetOf(book.layout, from.sheet);
    const isPass = from.group !== undefined;
    const isInUse = readingsIn(book, { ...to, group: undefined }).length > 0 && this.does !== "swap";
    for (const cell of cellsIn(book, [{ ...from, group: undefined }]).filter(isHead)) {
      const there = { ...cell, sample: to.sample, row: to.condition ? headRow(sheet, to.condition) : cell.row };
      const isKept = isInUse || (cell.column === "remark" && this.does !== "swap");
      const held = book.cell(there).value;
      const value = isKept ? joined(cell.column, held, cell.value) : cell.value;
      if (!isPass) {
        this.clear(cell);
        this.put(there, value, value === cell.value ? cell : undefined);
      } else if (value !== held && !["gear", "remark"].includes(cell.column)) this.put(there, value);
    }
  }

  // The fields of the outbox's item.
  finish() {
    const { book, does, places, files } = this;
    const { layout } = book;
    const writes = [...this.#writes.values()].filter((write) => write.value || book.cell(write).value);
    const written = writes.map((write) => ({ ...write, ...book.cell(write) }));
    const held = [...new Map([...cellsIn(book, places), ...written].map((cell) => [cellKey(cell), cell])).values()];
    const unsettled = held.find(
      ({ items }) => !["waiting", "needs_reason"].includes(items.at(-1)?.status ?? "waiting"),
    );
    if (unsettled) throw new Impossible(say("settleFirst", { place: cellLabel(layout, unsettled) }));
    const isImported = ({ sample, sheet, condition }) =>
      layout.sheets.some(
        (one) => (sheet ? one.name === sheet : one.perCondition) && book.series(sample, one, condition).length,
      );
    const isTooLong = writes.some((write) => write.value && numberOf(write) > layout.limits.rows);
    if (places.some(isImported) || isTooLong || Math.max(held.length, writes.length) > MOST_CELLS)
      throw new Impossible(say("tooLongToRearrange", { rows: layout.limits.rows, cells: MOST_CELLS }));
    const saw = held.filter(({ value }) => value).map((cell) => ({ ...addressOf(cell), value: cell.value }));
    return { does, places, saw, writes, files };
  }
}

function joined(column, held, value) {
  if (!held || ["date", "gear"].includes(column)) return held || value;
  const parts = (text) => (column === "remark" ? [text] : text.split(/\s*[,，、;；]\s*/));
  const added = parts(value).filter((part) => !parts(held).includes(part));
  return [held, ...added].join(column === "remark" ? "; " : ", ");
}

function shift(plan, [place], step) {
  for (const cell of cellsIn(plan.book, [place]).filter((one) => numberOf(one) >= place.point)) {
    if (step < 0 && numberOf(cell) === place.point) plan.clear(cell);
    else plan.move(cell, { row: rowAt(place, numberOf(cell) + step) });
  }
}

// Points and an import's numbered lines go after those that stand there, if the act appends.
function carry(plan, from, to) {
  const { book } = plan;
  const standing = plan.does === "append" ? readingsIn(book, to) : [];
  const lastLine = Math.max(0, ...standing.map(({ row }) => (/^\d+$/.test(row) ? Number(row) : 0)));
  const rowFor = (cell) => {
    const series = seriesOf(cell);
    if (!series) return /^\d+$/.test(cell.row) ? String(Number(cell.row) + lastLine) : cell.row;
    const group = to.group ?? series.group;
    const last = lastOf(standing.filter((one) => seriesOf(one).group === group));
    return rowAt({ ...to, group }, last + numberOf(cell));
  };
  const { kind } = sheetOf(book.layout, from.sheet);
  const cells = kind === "log" ? inLogOrder(book, from) : readingsIn(book, from);
  const rows = new Map();
  for (const cell of cells) {
    if (!rows.has(cell.row)) rows.set(cell.row, rowFor(cell));
    plan.move(cell, { sample: to.sample, row: rows.get(cell.row) });
  }
  plan.carryHead(from, to);
  for (const file of filesOf(book).filter(({ sample, sheet }) => sample === from.sample && sheet === from.sheet))
    plan.files.push({ id: file.id, sample: to.sample, row: rowFor(file), was: { sample: file.sample, row: file.row } });
}

// The server has a log's lines in the order in which they were written.
function inLogOrder(book, place) {
  const keys = book.rows(place.sample, sheetOf(book.layout, place.sheet)).map(({ key }) => key);
  return readingsIn(book, place).sort((a, b) => keys.indexOf(a.row) - keys.indexOf(b.row));
}

// The ways to take readings to a place that overwrite none of its own.
export function waysTo(book, from, to) {
  const [own, standing] = [from, to].map((place) => readingsIn(book, place));
  if (!own.length) return [];
  if (!standing.length) return ["move"];
  if (own[0].row) return ["append", "swap"];
  return own.some((cell) => book.cell({ ...cell, sample: to.sample }).value) ? ["swap"] : ["move", "swap"];
}

export function planned(book, does, places) {
  const plan = new Plan(book, does, places);
  const [from, to] = places;
  if (does === "remove") cellsIn(book, places).forEach((cell) => plan.clear(cell));
  else if (!to) shift(plan, places, does === "insert" ? 1 : -1);
  else if (waysTo(book, from, to).includes(does)) {
    carry(plan, from, to);
    if (does === "swap") carry(plan, to, from);
  }
  const fields = plan.finish();
  if (!fields.writes.length) throw new Impossible(say("changedSince"));
  return fields;
}

// The exact reverse of an act, if its places are as it left them.
export function reversed(book, act) {
  const plan = new Plan(book, act.does, act.places);
  const byKey = (cells) => new Map(cells.map((cell) => [cellKey(cell), cell]));
  const before = byKey(act.saw);
  const wentTo = new Map(act.writes.filter(({ origin }) => origin).map((write) => [cellKey(write.origin), write]));
  for (const write of act.writes) plan.put(write, before.get(cellKey(write))?.value ?? "", wentTo.get(cellKey(write)));
  plan.files = act.files.map(({ id, was, ...now }) => ({ id, ...was, was: now }));
  const fields = plan.finish();
  if (differences([...byKey([...act.saw, ...act.writes]).values()], fields.saw).length)
    throw new Impossible(say("changedSince"));
  // The old base, so that what was read on one machine is not brought back onto a spare.
  return { ...fields, undoes: act.id, isReversed: !act.isReversed, base: act.base };
}

// The cells whose value is not the same in both lists, each with its value in the second.
export function differences(before, after) {
  const valuesOf = (cells) => new Map(cells.map((cell) => [cellKey(cell), cell.value]));
  const [old, now] = [before, after].map(valuesOf);
  const all = new Map([...before, ...after].map((cell) => [cellKey(cell), cell]));
  return [...all]
    .filter(([key]) => (old.get(key) || "") !== (now.get(key) || ""))
    .map(([key, cell]) => ({ ...cell, value: now.get(key) ?? "" }));
}
