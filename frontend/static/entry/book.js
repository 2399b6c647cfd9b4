// One inspection as this person sees it: the server's copy, with the device's own writes laid over it.

import { copyOf, tableKey } from "./copies.js";
import { keeper } from "./dom.js";
import { fetchFurther } from "./engine/unknown.js";
import { releaseOvertaken } from "./handover/overtaken.js";
import { isForeseen } from "./handover/rivals.js";
import { choiceLabel } from "./parse.js";
import { cellLabel, fieldAt, hashOf, naturally, placeOf, pointOf } from "./places.js";
import { isAct } from "./rearranging/order.js";
import { laidOut, touches } from "./rearranging/scope.js";
import { marksOf } from "./recovery/marks.js";
import { Refusal, get } from "./server.js";
import { recall, remember, user } from "./settings.js";
import { withEdits } from "./starting/facts.js";

const EMPTY = Object.freeze({ value: "", state: "empty", items: [] });

export class Book extends EventTarget {
  // Whether the copy is on the device's disk, and why the server no longer gives one.
  isHeld = true;
  refusal = "";
  // derived(key, make) keeps what is worked out from the book until the book changes.
  derived = keeper();

  constructor(copy, outbox) {
    super();
    Object.assign(this, { copy, outbox, id: copy.id });
    outbox.addEventListener("change", () => this.#changed());
    outbox.follower = this;
  }

  adopt(kept) {
    const { layout } = kept.layout.tag === this.copy.layout.tag ? this.copy : kept;
    if (kept.revision > this.copy.revision) this.copy = { ...kept, layout };
  }

  get layout() {
    return this.derived("layout", () => withEdits(this.copy.layout, this.items));
  }

  get writable() {
    return this.layout.user.writes && !this.copy.locked;
  }

  get items() {
    const shown = (item) => item.status !== "saved" || item.revision > this.copy.revision;
    return this.outbox.items.filter((item) => item.inspection === this.id && shown(item));
  }

  async hold(isChecked) {
    const isHeld = await this.outbox.hold(this.copy, isChecked).then(
      () => true,
      () => false,
    );
    if (isHeld !== this.isHeld) Object.assign(this, { isHeld }).#changed();
  }

  async catchUp() {
    const before = this.copy;
    let snapshot, layout;
    try {
      const marks = marksOf(this.outbox.items, this.id, before);
      snapshot = await get(`${before.layout.urls.readings}?since=${before.revision}`, "json", marks);
      layout = snapshot.layout === before.layout.tag ? before.layout : await get(before.layout.urls.layout);
      await fetchFurther(layout);
      this.refusal = "";
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refusal = error.message;
      return;
    }
    const same = ["revision", "mark", "state", "submitted_revision"].every((key) => snapshot[key] === before[key]);
    if (same && layout === before.layout && this.isHeld) return releaseOvertaken(this);
    if (snapshot.revision < this.copy.revision) return;
    this.copy = copyOf(layout, snapshot, before);
    this.#changed();
    await this.hold(before.mark && this.isHeld);
    releaseOvertaken(this);
  }

  // Map of row to {column: {value, state, items, stored}}. `state` is empty, server, device or problem.
  table(sample, sheet) {
    return this.derived(`table ${sample} ${sheet}`, () => this.#overlaid(sample, sheet));
  }

  cell({ sample, sheet, row, column }) {
    return this.table(sample, sheet).get(row)?.[column] ?? EMPTY;
  }

  // The rows that hold anything, in order: {key, condition, group, number, values, cells}.
  // `values` leaves out text that could not be read.
  rows(sample, sheet, condition) {
    return this.derived(`rows ${sample} ${sheet.name} ${condition}`, () => this.#rows(sample, sheet, condition));
  }

  #rows(sample, sheet, condition) {
    const rows = [];
    for (const [key, cells] of this.table(sample, sheet.name)) {
      const filled = Object.entries(cells).filter(([, cell]) => cell.value || cell.state === "problem");
      const point = sheet.kind === "points" ? pointOf(key) : { group: "" };
      if (!filled.length || (condition && point.condition && point.condition !== condition)) continue;
      const sound = filled.filter(([, cell]) => cell.value && cell.items.at(-1)?.status !== "invalid");
      rows.push({
        key,
        ...point,
        cells,
        values: Object.fromEntries(sound.map(([column, { value }]) => [column, value])),
      });
    }
    if (sheet.kind === "points") return rows.sort((a, b) => a.number - b.number);
    // An import numbers a log's lines; a device's keys begin with the time.
    const numbered = (row) => /^\d+$/.test(row.key);
    return rows.sort(
      (a, b) => numbered(b) - numbered(a) || (numbered(a) ? naturally(a.key, b.key) : a.key < b.key ? -1 : 1),
    );
  }

  holds(sample, sheet) {
    return this.rows(sample, sheet).length + this.series(sample, sheet).length > 0;
  }

  // The groups of a logger's series, which is too long to be held here.
  series(sample, sheet, condition) {
    const here = (part) => part.sample === sample && part.sheet === sheet.name;
    return this.copy.series.filter(
      (part) => here(part) && (!condition || sheet.kind === "log" || part.condition === condition),
    );
  }

  // What a write must say of the cell, taken at the moment when the person sees it.
  // It `follows` the last act on the cell's place that the copy does not show, and `amends` a row that was begun:
  // that is the row's [column, value] pairs, by which the point is known again if a colleague moves it.
  // If the server goes back, `mark` tells whether its base still stands, and `over` which value the person had seen.
  seen(address) {
    const { sample, sheet, row } = address;
    const acts = this.derived("acts", () => this.items.filter(isAct));
    const act = acts.filter((one) => touches(this.layout, one, address)).at(-1);
    const begun = Object.entries(this.table(sample, sheet).get(row) ?? {})
      .map(([column, { value, stored, items }]) => [column, items[0]?.isOfAct ? value : stored?.value])
      .filter(([, value]) => value);
    const { follows, ...basis } = this.#basis(address);
    const { stored, value: over } = this.cell(address);
    const mark = stored?.ack ?? this.copy.mark;
    return { ...basis, follows: act?.id ?? follows, amends: begun.length > 0 && begun, mark, over };
  }

  #basis(address) {
    const { items, stored } = this.cell(address);
    const last = items.at(-1);
    const base = Math.max(this.copy.revision, stored?.revision ?? 0);
    if (!last) return { base, after: null, replaces: [] };
    if (last.status === "waiting")
      return { base: last.base, after: last.isOfAct ? null : last.id, follows: last.follows, replaces: [] };
    const held = items.filter((item) => item.status !== "waiting");
    const replaces = held.map((item) => item.id);
    if (isForeseen(last)) return { base: last.rival.base, after: last.rival.id, replaces };
    // A conflict shows both values, so whatever is written next is the person's choice.
    return last.status === "conflict"
      ? { base, after: null, replaces }
      : { base: held[0].base, after: held[0].after, follows: held[0].follows, replaces };
  }

  draft(address, { value, fault, guesses }, { base, after, replaces, follows, amends, mark, over }) {
    const { sample, sheet, row, column } = address;
    const { stored } = this.cell(address);
    const field = fieldAt(this.layout, address);
    const unexplained =
      stored?.value && value !== stored.value && stored.revision <= this.copy.submitted_revision && !this.reason;
    return this.make(address, {
      ...{ kind: "reading", url: this.layout.urls.readings, sample, sheet, row, column, value, base, after, replaces },
      ...{ shown: choiceLabel(field, value) ?? value, unit: field.unit, follows, amends, mark, over },
      ...(fault ? { status: "invalid", message: fault, guesses } : unexplained ? { status: "needs_reason" } : {}),
    });
  }

  // An item names its own place, so that it can be listed and exported with no inspection at hand.
  make(address, fields) {
    const { number, model, urls } = this.layout;
    const link = urls.page + hashOf(address.sheet ? placeOf(this.layout, address) : { sheet: "@files" });
    const about = { inspection: this.id, title: `${number} ${model}`, label: cellLabel(this.layout, address), link };
    return this.outbox.make({ ...about, mark: this.copy.mark, reason: this.reason, ...fields });
  }

  // Each change is {address, value, fault?, guesses?, seen?}. Returns what would undo them.
  write(changes) {
    const [put, drop, undo] = [[], [], []];
    for (const { address, seen = this.seen(address), ...parsed } of changes) {
      const { value, state } = this.cell(address);
      if (parsed.value === value && state !== "problem") continue;
      put.push(this.draft(address, parsed, seen));
      drop.push(...seen.replaces.map((id) => ({ id })));
      undo.push({ address, from: value, to: parsed.value });
    }
    this.outbox.change(put, drop);
    return undo;
  }

  // The book as it would be with these items in the outbox.
  supposing(items) {
    const { outbox } = this;
    const find = (id) => items.find((item) => item.id === id);
    const supposed = { items, find, make: (fields) => outbox.make(fields), isAtRisk() {}, addEventListener() {} };
    return Object.assign(new Book(this.copy, supposed), { given: this.given });
  }

  // Give up the device's writes to a cell, so that it shows the server's value.
  discard(address) {
    this.outbox.change(
      [],
      this.cell(address).items.filter((item) => item.status !== "waiting"),
    );
  }

  // The reason for corrections is asked once each time that the inspection comes back from a supervisor.
  get reason() {
    const given = this.given ?? recall(`${user}.reason.${this.id}`);
    return given?.submitted === this.copy.submitted_revision ? given.text : "";
  }

  set reason(text) {
    this.given = { submitted: this.copy.submitted_revision, text };
    remember(`${user}.reason.${this.id}`, this.given);
    this.#changed();
  }

  #overlaid(sample, sheet) {
    const rows = new Map();
    for (const [row, columns] of Object.entries(this.copy.tables[tableKey(sample, sheet)] ?? {})) {
      const cells = Object.entries(columns).map(([column, [value, revision, author]]) => {
        return [column, { value, state: value ? "server" : "empty", items: [], stored: { value, revision, author } }];
      });
      rows.set(row.slice(1), Object.fromEntries(cells));
    }
    const { name } = this.layout.user;
    const laid = () => this.items.flatMap((item) => (isAct(item) ? laidOut(item, item.handed?.name ?? name) : item));
    for (const item of this.derived("writes", laid)) {
      if (item.kind !== "reading" || item.sample !== sample || item.sheet !== sheet) continue;
      if (!rows.has(item.row)) rows.set(item.row, {});
      const cell = (rows.get(item.row)[item.column] ??= { ...EMPTY, items: [] });
      // Writes that were sent together share a revision, and the later one stands.
      if (item.stored?.revision >= (cell.stored?.revision ?? 0) && item.revision > this.copy.revision)
        cell.stored = { ...item.stored, ack: item.ack };
      if (isForeseen(item))
        cell.stored = { ...cell.stored, value: item.rival.value, author: item.rival.author };
      if (item.isOfAct && item.status !== "saved") cell.items = [];
      if (item.status !== "saved") cell.items.push(item);
      const last = cell.items.at(-1);
      cell.value = last?.value ?? cell.stored?.value ?? "";
      if (!last) cell.state = cell.value ? "server" : "empty";
      // A loss is told once, and not at each cell.
      else cell.state = ["waiting", "lost"].includes(last.status) && !this.outbox.isAtRisk(last) ? "device" : "problem";
    }
    return rows;
  }

  #changed() {
    this.derived = keeper();
    this.dispatchEvent(new Event("change"));
  }
}
