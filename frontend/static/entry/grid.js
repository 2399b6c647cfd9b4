// Points down and passes across, as on the standards' forms. The sheet says what there is; the grid draws it and moves in it.
//
// A plan has: groups (all), shown (those on the screen), numbers, columns, key(group, number),
// groupsFrom(group, count), onEnd(), perhaps remove(key), and reveal(group, number), which makes room and refreshes.

import { dueRetest, retestText, retestable, rowFaults, rowNote, typical } from "./advice.js";
import { Cell, drawNote } from "./cell.js";
import { arrange, h, iconButton, keeper, redraw, setAttribute, setText } from "./dom.js";
import { rounded } from "./exact.js";
import { pointFigure, statistics, statisticsLine } from "./figures.js";
import { isNumeric, spokenDuration } from "./parse.js";
import { groupLabel } from "./places.js";
import { dotted, say } from "./words.js";

const STATISTICS = ["count", "mean", "sd", "cv"];

export class Grid {
  #keep = keeper();
  #head = h("thead");
  #body = h("tbody");
  #foot = h("tfoot");
  #message = h(".note", { role: "alert" });
  #legend = h("p.small.muted");
  element = h(
    ".stack-tight",
    this.#message,
    h(".scroll", h("table.grid", this.#head, this.#body, this.#foot)),
    this.#legend,
  );

  constructor(editor, table, plan) {
    Object.assign(this, { editor, plan, ...table });
  }

  // `rows` are those of the book, of every group.
  refresh(rows) {
    const { sheet, plan } = this;
    this.rows = new Map(rows.map((row) => [row.key, row]));
    this.retests = new Set(plan.groups.flatMap((group) => retestable(sheet, this.#rowsOf(group))));
    this.middles = Object.fromEntries(plan.columns.map((field) => [field.name, typical(rows, field)]));
    this.hasFigure = sheet.kind === "points" && sheet.figure && plan.columns.filter(isNumeric).length > 1;
    const labels = plan.shown.map((group) => sheet.kind === "points" && sheet.group && groupLabel(sheet, group));
    redraw(this.#head, [labels, plan.columns.map(({ name }) => name)], () => this.#drawHead(labels));
    arrange(
      this.#body,
      plan.numbers.map((number) => this.#line(number)),
    );
    if (sheet.kind === "points") this.#refreshFoot();
    setText(
      this.#legend,
      sheet.kind === "points" ? dotted(this.hasFigure && `= ${sheet.figure.label}`, say("provisional")) : "",
    );
  }

  cell(group, number, field) {
    const row = this.plan.key(group, number);
    return this.#keep(`cell ${row} ${field.name}`, () => {
      const label = dotted(group && groupLabel(this.sheet, group), this.#numberLabel(number), field.label);
      const address = { sample: this.sample, sheet: this.sheet.name, row, column: field.name };
      const cell = new Cell(this.editor, address, { label, guide: this, compact: true });
      return Object.assign(cell, { group, number, holder: h("td", cell.element) });
    });
  }

  focus(group, number, field = this.plan.columns[0]) {
    this.plan.reveal(group, number);
    this.cell(group, number, field).focus();
  }

  move(cell, direction) {
    const { group, number } = cell;
    this.plan.reveal(group, number);
    const { groups, numbers, columns } = this.plan;
    const field = columns.find(({ name }) => name === cell.field.name) ?? columns[0];
    if (direction === "next") return this.#advance(group, number, field);
    const step = direction === "up" || direction === "left" ? -1 : 1;
    if (direction === "up" || direction === "down")
      return this.focus(group, numbers[numbers.indexOf(number) + step] ?? number, field);
    const across = groups.flatMap((other) =>
      columns.filter((column) => this.#has(other, number, column)).map((column) => [other, column]),
    );
    const [nextGroup, nextField] = across[
      across.findIndex((place) => place[0] === group && place[1] === field) + step
    ] ?? [group, field];
    this.focus(nextGroup, number, nextField);
  }

  // Enter in an empty row past the last says that this pass is done.
  endsGroup({ group, number }) {
    const isPastLast = (other) => other < number || !this.rows.has(this.plan.key(group, other));
    return !this.editor.typing && number > (this.sheet.least?.rows ?? 0) && this.plan.numbers.every(isPastLast);
  }

  nextLabel(cell) {
    if (!this.endsGroup(cell)) return "";
    const next = this.plan.groups[this.plan.groups.indexOf(cell.group) + 1];
    return next ? groupLabel(this.sheet, next) : say("done");
  }

  summary({ group, field, value }) {
    if (this.sheet.kind === "log") return field.type === "duration" ? spokenDuration(field, value) : "";
    const isOwn = !this.hasFigure && !this.sheet.figure?.where;
    if (isOwn && !isNumeric(field)) return "";
    return statisticsLine(
      statistics(this.sheet, this.#rowsOf(group), isOwn && field),
      (isOwn ? field : this.sheet.figure).unit,
    );
  }

  // All of a block or none of it. One line of cells in a sheet of one column runs down the column.
  paste({ group, number, field }, copied) {
    const { columns } = this.plan;
    const start = columns.findIndex(({ name }) => name === field.name);
    const lines = !group && columns.length === 1 && copied.length === 1 ? copied[0].map((text) => [text]) : copied;
    const width = Math.max(...lines.map((line) => line.length));
    const groups = this.plan.groupsFrom(group, Math.ceil((start + width) / columns.length));
    const across = groups.flatMap((other) => columns.map((column) => [other, column.name])).slice(start);
    const most = this.editor.book.layout.limits.rows;
    const fault =
      width > across.length
        ? say("tooWide", { width, room: across.length })
        : (number - 1 + lines.length) * groups.length > most && say("tooManyRows", { most });
    redraw(this.#message, fault ? { tone: "error", text: fault } : null, drawNote);
    if (fault) return this.#message.scrollIntoView({ block: "nearest" });
    const addressOf = ([other, column], down) => ({
      sample: this.sample,
      sheet: this.sheet.name,
      row: this.plan.key(other, number + down),
      column,
    });
    this.editor.write(
      lines.flatMap((line, down) => line.map((text, right) => ({ address: addressOf(across[right], down), text }))),
    );
  }

  #rowsOf(group) {
    return [...this.rows.values()].filter((row) => row.group === group);
  }

  #numberLabel(number) {
    return say(this.sheet.kind === "log" ? "line" : "point", { number });
  }

  // A retest has a cell only where one is allowed or was taken.
  #has(group, number, { name }) {
    const row = this.rows.get(this.plan.key(group, number));
    return !this.sheet.retest?.retests.includes(name) || this.retests.has(row) || Boolean(row?.cells[name]?.value);
  }

  // Enter stops at what the row needs, and at whatever was filled in the row above.
  #advance(group, number, field) {
    const { groups, columns } = this.plan;
    const [row, above] = [number, number - 1].map((other) => other && this.rows.get(this.plan.key(group, other)));
    if (this.endsGroup({ group, number })) {
      const next = groups[groups.indexOf(group) + 1];
      return next ? this.focus(next, this.firstFree(next)) : this.plan.onEnd();
    }
    const isNeeded = (column) =>
      column.required ||
      [...this.sheet.alternatives.flat(), ...(this.sheet.retest?.retests ?? [])].includes(column.name);
    const isStop = (column) =>
      this.#has(group, number, column) &&
      (isNeeded(column) || above?.values?.[column.name] || row?.values[column.name]);
    const later = columns.slice(columns.indexOf(field) + 1).find(isStop);
    if (later && (row || !isNeeded(field))) this.focus(group, number, later);
    else this.focus(group, number + 1);
  }

  firstFree(group) {
    let number = 1;
    while (this.rows.has(this.plan.key(group, number))) number += 1;
    return number;
  }

  #drawHead(labels) {
    const fields = [...this.plan.columns, ...(this.hasFigure ? [this.sheet.figure] : [])];
    const heading = ({ formula, label, help, unit }) => {
      const name = formula ? ["=", h("span.unseen", label)] : label;
      return h(
        formula ? "th.figure" : "th",
        { scope: "col", title: formula ? label : help },
        name,
        unit && h("small", unit),
      );
    };
    const corner = h("th", { scope: "col" }, say(this.sheet.kind === "log" ? "lineHeading" : "pointHeading"));
    const groups = labels.map((label) => h("th.group", { colspan: fields.length, scope: "colgroup" }, label));
    return [
      labels.length > 1 && h("tr", h("td"), groups),
      h(
        "tr",
        corner,
        labels.map(() => fields.map(heading)),
        this.plan.remove && h("td"),
      ),
    ];
  }

  #line(number) {
    const id = this.plan.key(this.plan.shown[0], number);
    const line = this.#keep(`line ${number}`, () => h("tr"));
    const heading = this.#keep(`number ${number}`, () => h("th", { scope: "row" }, String(number)));
    const notes = [];
    const holders = this.plan.shown.flatMap((group) => this.#point(group, number, notes));
    const removal = () =>
      h(
        "td.tool",
        iconButton("bin", `${say("remove")}: ${this.#numberLabel(number)}`, () => this.plan.remove(id)),
      );
    arrange(line, heading, holders, this.plan.remove && this.rows.has(id) && this.#keep(`bin ${id}`, removal));
    if (!notes.length) return line;
    const noteLine = this.#keep(`notes ${number}`, () => h("tr.notes", h("td")));
    setAttribute(noteLine.firstChild, "colspan", holders.length + 1);
    arrange(noteLine.firstChild, notes);
    return [line, noteLine];
  }

  #point(group, number, notes) {
    const { sheet } = this;
    const key = this.plan.key(group, number);
    const row = this.rows.get(key);
    const faults = row && Object.keys(row.values).length ? rowFaults(sheet, row.values) : {};
    const isRetestDue = this.retests.has(row) && dueRetest(sheet, row);
    const holders = this.plan.columns.map((field) => {
      const cell = this.cell(group, number, field);
      if (!this.#has(group, number, field) && this.editor.active !== cell)
        return this.#keep(`blank ${cell.key}`, () => h("td"));
      const prompt =
        isRetestDue && field.name === sheet.retest.column ? { tone: "info", text: retestText(sheet) } : null;
      if (cell.refresh(rowNote(cell, faults, this.middles[field.name]) ?? prompt)) notes.push(cell.note);
      setAttribute(cell.note, "data-of", this.plan.shown.length > 1 && groupLabel(sheet, group));
      return cell.holder;
    });
    holders[0].classList.add("first");
    if (!this.hasFigure) return holders;
    const figure = this.#keep(`figure ${key}`, () => h("td.figure"));
    const found = row ? pointFigure(sheet, row.values) : null;
    setText(figure, found === null ? "" : rounded(found, 2));
    return [...holders, figure];
  }

  #refreshFoot() {
    const { sheet, plan } = this;
    const of = (rows, field) =>
      isNumeric(field) && !sheet.retest?.retests.includes(field.name)
        ? statistics(sheet, rows, !sheet.figure?.where && field)
        : {};
    const columns = plan.shown.flatMap((group) => {
      const rows = this.#rowsOf(group);
      return [...plan.columns.map((field) => of(rows, field)), ...(this.hasFigure ? [statistics(sheet, rows)] : [])];
    });
    const lines = STATISTICS.map((name) => {
      const line = this.#keep(`foot ${name}`, () =>
        h("tr", { "data-statistic": name }, h("th", { scope: "row" }, say(name))),
      );
      const holders = columns.map((found, index) => {
        const holder = this.#keep(`foot ${name} ${index}`, () => h("td"));
        setText(holder, found[name] ?? "");
        return holder;
      });
      return arrange(line, line.firstChild, holders);
    });
    arrange(this.#foot, lines);
  }
}
