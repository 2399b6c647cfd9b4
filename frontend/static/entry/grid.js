// Points down and passes across, as on the standards' forms.
//
// The sheet is the grid's plan. It has: groups, shown (the groups on the screen), numbers, columns, key(group, number),
// groupsFrom(group, count), makeRoom(group, number), refresh(), onEnd(), and for a log remove(key).

import { dueRetest, retestText, retestable, rowFaults, rowNote, together, typical } from "./advice.js";
import { Cell, drawNote } from "./cell.js";
import { Cursor } from "./cursor.js";
import { arrange, h, iconButton, keeper, redraw, setAttribute, setText } from "./dom.js";
import { doubtNote } from "./doubts.js";
import { pointFigure, rowDemands, shown, statistics, statisticsLine } from "./figures.js";
import { isNumeric, spokenDuration } from "./parse.js";
import { fieldOf, groupLabel } from "./places.js";
import { dotted, say } from "./words.js";

const STATISTICS = ["count", "mean", "sd", "cv"];

export class Grid {
  #keep = keeper();
  #head = h("thead");
  #body = h("tbody");
  #foot = h("tfoot");
  #message = h(".note", { role: "alert" });
  #legend = h("p.small.muted");
  #index = {};

  constructor(editor, table, plan) {
    Object.assign(this, { editor, plan, ...table, isLog: table.sheet.kind === "log" });
    this.cursor = new Cursor(this);
    const scroller = h(".scroll", h("table.grid", this.#head, this.#body, this.#foot));
    this.element = h(".stack-tight", this.#message, scroller, this.#legend);
  }

  refresh() {
    const { sheet, plan } = this;
    this.middles = Object.fromEntries(plan.columns.map((field) => [field.name, typical(this.#indexed.rows, field)]));
    this.hasFigure = !this.isLog && sheet.figure && plan.columns.filter(isNumeric).length > 1;
    redraw(this.#head, [plan.shown, plan.columns.map(({ name }) => name)], () => this.#drawHead());
    const lines = plan.numbers.map((number) => this.#line(number));
    arrange(this.#body, lines);
    if (this.isLog) return;
    const hasBounds = this.#refreshFoot();
    const legend = dotted(
      this.hasFigure && `= ${sheet.figure.label}`,
      say("provisional"),
      hasBounds && say("boundInMean"),
    );
    setText(this.#legend, legend);
  }

  row(group, number) {
    return this.#indexed.byKey.get(this.plan.key(group, number));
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
    if (own && !isNumeric(own)) return "";
    return statisticsLine(statistics(this.sheet, this.#rowsOf(group), own), (own || this.sheet.figure).unit);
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
    return say(this.isLog ? "line" : "point", { number });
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
      this.hasFigure && heading("th.figure", ["=", h("span.unseen", sheet.figure.label)], null, sheet.figure.unit),
    ];
    const colspan = plan.columns.length + (this.hasFigure ? 1 : 0);
    const groups = plan.shown.map((group) => h("th.group", { colspan, scope: "colgroup" }, groupLabel(sheet, group)));
    const corner = heading("th", say(this.isLog ? "lineHeading" : "pointHeading"));
    const columns = h("tr", corner, plan.shown.map(headings), plan.remove && h("td"));
    return [groups.length > 1 && h("tr", h("td"), groups), columns];
  }

  // A row of the table, and beneath it a row of notes if its cells have any.
  #line(number) {
    const line = this.#keep(`line ${number}`, () => h("tr", h("th", { scope: "row" }, String(number))));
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
    const isBegun = row && Object.keys(row.values).length;
    const faults = isBegun ? { ...rowDemands(sheet, row.values), ...rowFaults(sheet, row.values) } : {};
    const holders = plan.columns.map((field) => {
      const cell = this.#cell(group, number, field);
      const isShown = this.has(group, number, field) || this.editor.active === cell;
      if (!isShown) return this.#keep(`blank ${cell.key}`, () => h("td"));
      const note = together(rowNote(cell, faults, this.middles[field.name]), doubtNote(cell));
      if (cell.refresh(note ?? this.#retestNote(cell, row))) {
        setAttribute(cell.note, "data-of", plan.shown.length > 1 && groupLabel(sheet, group));
        notes.push(cell.note);
      }
      return cell.holder;
    });
    holders[0].classList.toggle("first", true);
    if (!this.hasFigure) return holders;
    const figure = this.#keep(`figure ${plan.key(group, number)}`, () => h("td.figure"));
    const found = row ? pointFigure(sheet, row.values) : null;
    setText(figure, shown(found, 2));
    return [...holders, figure];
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
    const columns = plan.shown.flatMap((group) => {
      const rows = this.#rowsOf(group);
      const hasStatistics = (field) => isNumeric(field) && !this.#isRetest(field);
      const of = (field) => (hasStatistics(field) ? statistics(sheet, rows, !sheet.figure?.where && field) : {});
      return [...plan.columns.map(of), ...(this.hasFigure ? [statistics(sheet, rows)] : [])];
    });
    const lines = STATISTICS.map((name) => {
      const make = () => h("tr", { "data-statistic": name }, h("th", { scope: "row" }, say(name)));
      const line = this.#keep(`foot ${name}`, make);
      const holders = columns.map((_, index) => this.#keep(`foot ${name} ${index}`, () => h("td")));
      holders.forEach((holder, index) => setText(holder, columns[index][name] ?? ""));
      return arrange(line, line.firstChild, holders);
    });
    arrange(this.#foot, lines);
    return columns.some(({ isOpen }) => isOpen);
  }
}
