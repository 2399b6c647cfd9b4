// Points down and passes across, as on the standards' forms.
//
// The sheet is the grid's plan. It has: groups, shown (the groups on the screen), numbers, columns, key(group, number),
// groupsFrom(group, count), makeRoom(group, number), refresh(), onEnd(), and for a log remove(key).

import { dueRetest, retestText, retestable, rowFaults, rowNote, slipNote, together, typical } from "./advice.js";
import { Cell, drawNote } from "./cell.js";
import { Cursor } from "./cursor.js";
import { arrange, h, iconButton, keeper, redraw, setAttribute, setText } from "./dom.js";
import { isNumeric, spokenDuration } from "./parse.js";
import { cellKey, fieldOf, groupLabel } from "./places.js";
import { keepHeadingsInView } from "./typing/headings.js";
import { waitingUnit } from "./typing/replacing.js";
import { readingNote } from "./verdicts/notes.js";
import { pointText, rowDemands, statistics, statisticsLine } from "./verdicts/rows.js";
import { dotted, say } from "./words.js";

const STATISTICS = ["count", "mean", "sd", "cv"];

// A size that is only noted, or a grade, names a thing and has no mean.
const isMeasured = (field) => isNumeric(field) && !field.isNoted && Boolean(field.unit);

export class Grid {
  #keep = keeper();
  #head = h("thead");
  #body = h("tbody");
  #foot = h("tfoot");
  #message = h(".note", { role: "alert" });
  #elsewhere = h(".note", { role: "status" });
  #warnings = new Map();
  #legend = h("p.small.muted");
  #index = {};

  constructor(editor, table, plan) {
    Object.assign(this, { editor, plan, ...table, isLog: table.sheet.kind === "log" });
    this.cursor = new Cursor(this);
    const scroller = h(".scroll.headed", h("table.grid", this.#head, this.#body, this.#foot));
    this.element = h(".stack-tight", this.#message, this.#elsewhere, scroller, this.#legend);
    keepHeadingsInView(scroller);
    editor.grid = this;
  }

  refresh() {
    const { sheet, plan } = this;
    this.middles = Object.fromEntries(plan.columns.map((field) => [field.name, typical(this.#indexed.rows, field)]));
    this.hasFigure = !this.isLog && sheet.figure && plan.columns.filter(isNumeric).length > 1;
    this.#head.parentNode.classList.toggle("many", plan.columns.length > 5);
    redraw(this.#head, [plan.shown, plan.columns.map(({ name }) => name)], () => this.#drawHead());
    const lines = plan.numbers.map((number) => this.#line(number));
    arrange(this.#body, lines);
    if (this.isLog) return;
    const hasBounds = this.#refreshFoot();
    setText(this.#legend, dotted(this.#foot.hasChildNodes() && say("provisional"), hasBounds && say("boundInMean")));
    this.#refreshElsewhere();
  }

  get rows() {
    return this.#indexed.rows;
  }

  // Asking for a log's key makes a line, so none is asked for past the last.
  row(group, number) {
    if (number < 1 || (this.isLog && number > this.plan.numbers.length)) return undefined;
    return this.#indexed.byKey.get(this.plan.key(group, number));
  }

  // Of the rows that are begun.
  numbersOf(group) {
    if (this.isLog) return this.plan.numbers.filter((number) => this.row(group, number));
    return this.#rowsOf(group).map(({ number }) => number);
  }

  sideOf(number) {
    return this.sheet.sides?.[(number - 1) % 2];
  }

  // Whether a group that is off the screen has something to put right.
  warns(group) {
    return this.#warnings.get(group)?.length > 0;
  }

  address(group, number, field) {
    return { sample: this.sample, sheet: this.sheet.name, row: this.plan.key(group, number), column: field.name };
  }

  // A retest has a cell only where one is allowed or was taken.
  has(group, number, field) {
    if (!this.#isRetest(field)) return true;
    const row = this.row(group, number);
    return this.#indexed.retests.has(row) || Boolean(row?.cells[field.name]?.value);
  }

  focus(group, number, field = this.plan.columns[0]) {
    const cell = this.#cell(group, number, field);
    this.plan.makeRoom(group, number);
    if (!cell.element.isConnected) this.plan.refresh();
    cell.focus();
  }

  tell(text) {
    redraw(this.#message, text ? { tone: "error", text } : null, drawNote);
    if (text) this.#message.scrollIntoView({ block: "nearest" });
  }

  summary({ group, field, value }) {
    if (this.isLog) return field.type === "duration" ? spokenDuration(field, value) : "";
    const own = !this.hasFigure && !this.sheet.figure?.where && field;
    if (own && !isMeasured(own)) return "";
    const found = statistics(this.editor.book, this.sheet, this.#rowsOf(group), own);
    return statisticsLine(found, (own || this.sheet.figure).unit);
  }

  get #indexed() {
    const rows = this.editor.book.rows(this.sample, this.sheet, this.condition);
    if (rows !== this.#index.rows) {
      const byKey = new Map(rows.map((row) => [row.key, row]));
      this.#index = { rows, byKey, retests: new Set(retestable(this.sheet, rows)) };
    }
    return this.#index;
  }

  #rowsOf(group) {
    return this.#indexed.rows.filter((row) => row.group === group);
  }

  #isRetest({ name }) {
    return this.sheet.retest?.retests.includes(name);
  }

  #numberLabel(number) {
    return dotted(say(this.isLog ? "line" : "point", { number }), this.sideOf(number));
  }

  #cell(group, number, field) {
    return this.#keep(`cell ${this.plan.key(group, number)} ${field.name}`, () => {
      const label = dotted(group && groupLabel(this.sheet, group), this.#numberLabel(number), field.label);
      const options = { label, guide: this.cursor, compact: true };
      const cell = new Cell(this.editor, this.address(group, number, field), options);
      return Object.assign(cell, { group, number, holder: h("td", cell.element) });
    });
  }

  #drawHead() {
    const { sheet, plan } = this;
    const heading = (selector, name, title, unit) =>
      h(selector, { scope: "col", title }, name, unit && h("small", unit));
    const headings = () => [
      ...plan.columns.map(({ label, help, unit }) => heading("th", label, help, unit)),
      this.hasFigure && heading("th.figure", sheet.figure.label, null, sheet.figure.unit),
    ];
    const colspan = plan.columns.length + (this.hasFigure ? 1 : 0);
    const groups = plan.shown.map((group) => h("th.group", { colspan, scope: "colgroup" }, groupLabel(sheet, group)));
    const corner = heading("th", say(this.isLog ? "lineHeading" : "pointHeading"));
    const columns = h("tr", corner, plan.shown.map(headings), plan.remove && h("td"));
    return [groups.length > 1 && h("tr", h("td"), groups), columns];
  }

  // A row of the table, and beneath it a row of notes if its cells have any.
  #line(number) {
    const side = this.sideOf(number);
    const make = () => h("tr", h("th", { scope: "row" }, String(number), side && h("small.side", side)));
    const line = this.#keep(`line ${number}`, make);
    const notes = [];
    const holders = this.plan.shown.flatMap((group) => this.#point(group, number, notes));
    arrange(line, line.firstChild, holders, this.plan.remove && this.row("", number) && this.#removal(number));
    if (!notes.length) return line;
    const noteLine = this.#keep(`notes ${number}`, () => h("tr.notes", h("td")));
    setAttribute(noteLine.firstChild, "colspan", holders.length + 1);
    arrange(noteLine.firstChild, notes);
    return [line, noteLine];
  }

  #removal(number) {
    const label = `${say("remove")}: ${this.#numberLabel(number)}`;
    const remove = () => this.plan.remove(this.plan.key("", number));
    return this.#keep(`removal ${number}`, () => h("td.tool", iconButton("bin", label, remove)));
  }

  #point(group, number, notes) {
    const { sheet, plan } = this;
    const row = this.row(group, number);
    const faults = this.#faults(row);
    const holders = plan.columns.map((field) => {
      const cell = this.#cell(group, number, field);
      const isShown = this.has(group, number, field) || this.editor.active === cell;
      if (!isShown) return this.#keep(`blank ${cell.key}`, () => h("td"));
      const due = faults[field.name] && this.#isToCome(cell) ? {} : faults;
      const note = together(rowNote(cell, due, this.middles[field.name]), readingNote(cell));
      if (cell.refresh(note ?? this.#retestNote(cell, row)) && !this.#isAskedBelow(cell)) {
        setAttribute(cell.note, "data-of", plan.shown.length > 1 && groupLabel(sheet, group));
        notes.push(cell.note);
      }
      return cell.holder;
    });
    holders[0].classList.toggle("first", true);
    if (!this.hasFigure) return holders;
    const figure = this.#keep(`figure ${plan.key(group, number)}`, () => h("td.figure"));
    setText(figure, row ? pointText(this.editor.book, sheet, row.values) : "");
    return [...holders, figure];
  }

  #faults(row) {
    const { editor, sheet } = this;
    const isBegun = row && Object.keys(row.values).length;
    return isBegun ? { ...rowDemands(editor.book, sheet, row.values), ...rowFaults(sheet, row.values) } : {};
  }

  // While the person works down the columns, what they have not come to yet is not missing.
  #isToCome({ group, number, field, isEmpty }) {
    const { active } = this.editor;
    const isPassed = (other) => other > number && this.row(group, other).values[field.name];
    return isEmpty && active?.guide === this.cursor && active.group === group && !this.numbersOf(group).some(isPassed);
  }

  // A run of readings in another unit is asked about once, at its end.
  #isAskedBelow({ group, number, field, address }) {
    const { book } = this.editor;
    const unit = waitingUnit(book, address);
    return unit && this.row(group, number + 1) && unit === waitingUnit(book, this.address(group, number + 1, field));
  }

  // A phone shows one pass at a time, so the first warning of each other pass is told above it.
  #refreshElsewhere() {
    const { sheet, plan } = this;
    const hidden = plan.groups.filter((group) => !plan.shown.includes(group));
    this.#warnings = new Map(hidden.map((group) => [group, this.#rowsOf(group).flatMap((row) => this.#notesOn(row))]));
    const notes = [...this.#warnings.values()].flatMap((warnings) => {
      const { group, number, field, text } = warnings.find((warning) => warning.text) ?? {};
      if (!text) return [];
      const place = dotted(groupLabel(sheet, group), this.#numberLabel(number));
      return { tone: "warning", text, actions: [[place, () => this.focus(group, number, field)]] };
    });
    redraw(this.#elsewhere, notes, () => notes.map(drawNote));
  }

  // A cell that is only missing has no text: it marks its pass, and no more.
  #notesOn(row) {
    const { editor } = this;
    const { group, number } = row;
    const faults = this.#faults(row);
    return this.plan.columns.flatMap((field) => {
      const address = this.address(group, number, field);
      const cell = { editor, address, field, key: cellKey(address), value: row.values[field.name] };
      const { state, items } = editor.book.cell(address);
      const problem = state === "problem" && (items.at(-1).message || say("needsALook"));
      const advice = () => faults[field.name] || (slipNote(cell, this.middles[field.name]) ?? readingNote(cell))?.text;
      const text = problem || (cell.value && advice());
      return text || faults[field.name] ? { group, number, field, text } : [];
    });
  }

  #retestNote({ group, number, field }, row) {
    const { sheet } = this;
    const due = field.name === sheet.retest?.column && this.#indexed.retests.has(row) && dueRetest(sheet, row);
    if (!due || !this.editor.book.writable) return null;
    const retest = fieldOf(sheet, due);
    const enter = [say("enterRetest", retest), () => this.focus(group, number, retest)];
    return { tone: "info", text: retestText(sheet), actions: [enter] };
  }

  #refreshFoot() {
    const { sheet, plan } = this;
    const { book } = this.editor;
    const hasStatistics = (field) => isMeasured(field) && !this.#isRetest(field);
    const columns = plan.shown.flatMap((group) => {
      const rows = this.#rowsOf(group);
      const of = (field) => (hasStatistics(field) ? statistics(book, sheet, rows, !sheet.figure?.where && field) : {});
      return [...plan.columns.map(of), ...(this.hasFigure ? [statistics(book, sheet, rows)] : [])];
    });
    const lines = STATISTICS.map((name) => {
      const make = () => h("tr", { "data-statistic": name }, h("th", { scope: "row" }, say(name)));
      const line = this.#keep(`foot ${name}`, make);
      const holders = columns.map((_, index) => this.#keep(`foot ${name} ${index}`, () => h("td")));
      holders.forEach((holder, index) => setText(holder, columns[index][name] ?? ""));
      return arrange(line, line.firstChild, holders);
    });
    arrange(this.#foot, (this.hasFigure || plan.columns.some(hasStatistics)) && lines);
    return columns.some(({ isOpen }) => isOpen);
  }
}
