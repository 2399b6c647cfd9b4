// A sheet of numbered points: every pass side by side on a desk, one at a time on a phone.

import { isFinished, retestable } from "./advice.js";
import { arrange, ask, button, h, narrow, redraw } from "./dom.js";
import { Grid } from "./grid.js";
import { textFault } from "./parse.js";
import { fieldOf, groupLabel, naturally, pointOf } from "./places.js";
import { progressText } from "./progress.js";
import { counted } from "./verdicts/rows.js";
import { dotted, say } from "./words.js";

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

export class Points {
  #tabs = h(".passes");
  #ways = h(".actions.small");
  // A group stays while the sheet is open, also once it has been emptied.
  #known;
  #reach = 0;
  #way;
  element = h(".stack-tight");

  constructor(editor, table, onEnd) {
    Object.assign(this, { editor, book: editor.book, onEnd, ...table });
    this.grid = new Grid(editor, table, this);
  }

  key(group, number) {
    return `${this.condition}/${group}/${number}`;
  }

  refresh() {
    const { book, sheet } = this;
    const rows = book.rows(this.sample, sheet, this.condition);
    this.groups = this.#groups(rows);
    this.current ??= this.groups.find((group) => !this.#isFull(rows, group)) ?? this.groups[0];
    this.shown = narrow.matches ? [this.current] : this.groups;
    this.columns = this.#columns(rows);
    this.numbers = this.#numbers(rows.filter((row) => this.shown.includes(row.group)).map((row) => row.number));
    this.grid.refresh();
    const counts = this.groups.map((group) => [group, this.#count(rows, group), this.grid.warns(group)]);
    redraw(this.#tabs, [counts, this.current], () => this.#drawTabs(counts));
    redraw(this.#ways, this.#way ?? null, () => this.#drawWays());
    arrange(this.element, narrow.matches && sheet.group && this.#tabs, this.#ways, this.grid.element);
  }

  makeRoom(group, number) {
    if (group !== this.current) this.#reach = 0;
    if (!this.groups.includes(group)) this.#known = [...this.groups, group];
    this.current = group;
    this.#reach = Math.max(this.#reach, number);
  }

  // With no row, the first free point, unless the sheet has all that it needs.
  open({ row, column }, isDone) {
    const { group, number } = pointOf(row ?? "");
    if (number && Boolean(group) === Boolean(this.sheet.group)) {
      this.#way = this.#alternatives.find((way) => way.includes(column)) ?? this.#way;
      this.makeRoom(group, number);
      this.refresh();
      const field = fieldOf(this.sheet, column);
      this.grid.focus(group, number, this.columns.includes(field) ? field : undefined);
    } else if (this.book.writable && (!isDone || this.#lacksCells)) {
      this.grid.cursor.enter(this.current);
    }
  }

  // Passes are numbered, so a wide block makes more of them. Layers have names, which only a person can give.
  groupsFrom(group, count) {
    const groups = this.groups.slice(this.groups.indexOf(group)).slice(0, count);
    while (this.#isNumbered && groups.length < count) groups.push(String(Number(groups.at(-1)) + 1));
    return groups;
  }

  get #lacksCells() {
    return this.grid.rows.some((row) => !isFinished(this.sheet, row));
  }

  get #alternatives() {
    return this.sheet.ways ?? this.sheet.alternatives;
  }

  get #isNumbered() {
    return this.sheet.group && this.sheet.group !== "layer";
  }

  #count(rows, group) {
    return counted(this.book, this.sheet, rows).filter((row) => row.group === group).length;
  }

  #isFull(rows, group) {
    const isWhole = (row) => row.group !== group || isFinished(this.sheet, row);
    return this.#count(rows, group) >= (this.sheet.least?.rows ?? 1) && rows.every(isWhole);
  }

  // Layers that the station has named in its own way take the place of the usual ones.
  #groups(rows) {
    const { group, groupNames, least } = this.sheet;
    if (!group) return [""];
    const begun = rows.map((row) => row.group);
    if (this.#isNumbered) this.#known ??= upTo(least?.groups ?? 1).map(String);
    else this.#known ??= begun.every((name) => groupNames.includes(name)) ? groupNames : [];
    this.#known = [...new Set([...this.#known, ...begun])].sort(naturally);
    return this.#known.length ? this.#known : ["1"];
  }

  #numbers(filled) {
    const { writable, layout } = this.book;
    const last = Math.max(
      1,
      this.#reach,
      Math.max(0, ...filled) + writable,
      writable ? (this.sheet.least?.offered ?? this.sheet.least?.rows ?? 3) : 0,
    );
    const all = new Set([...upTo(Math.min(last, layout.limits.rows)), ...filled, last]);
    return [...all].sort((a, b) => a - b);
  }

  // Of two ways to measure, the chosen one; retests only when there is one to take; and whatever holds a value.
  #columns(rows) {
    const { columns, retest } = this.sheet;
    const alternatives = this.#alternatives;
    const isUsed = (name) => rows.some((row) => row.cells[name]?.value) || this.editor.active?.address.column === name;
    this.#way ??= alternatives.find((way) => way.some(isUsed)) ?? alternatives[0];
    const mayRetest = retestable(this.sheet, rows).length > 0;
    const hidden = [
      ...alternatives.flat().filter((name) => !this.#way.includes(name)),
      ...(retest && !mayRetest ? retest.retests : []),
    ];
    return columns.filter(({ name }) => !hidden.includes(name) || isUsed(name));
  }

  #drawTabs(counts) {
    const { sheet } = this;
    const tab = ([group, count, warns]) =>
      h(
        "button",
        {
          type: "button",
          "aria-pressed": String(group === this.current),
          "data-group": group,
          "data-warns": warns,
          onclick: () => this.#choose(group),
        },
        this.#isNumbered ? groupLabel(sheet, group) : group,
        h("small", progressText(count, sheet.least?.groups && sheet.least.rows)),
      );
    return [counts.map(tab), this.book.writable && this.#adder("+")];
  }

  #drawWays() {
    const { sheet } = this;
    if (!this.book.writable) return null;
    const choose = (way) => {
      this.#way = way;
      this.editor.active?.control.blur();
      this.refresh();
    };
    const other = (way) => {
      const fields = way.map((name) => fieldOf(sheet, name));
      const columns = fields.map(({ label }) => label).join(" + ");
      return button(dotted(say("measureInstead", { columns }), fields[0].help), () => choose(way), ".link");
    };
    return [
      sheet.group && !narrow.matches && this.#adder(`+ ${sheet.groupLabel}`),
      this.#alternatives.filter((way) => way !== this.#way).map(other),
    ];
  }

  #adder(text) {
    return h(
      "button.add-group",
      { type: "button", "aria-label": `+ ${this.sheet.groupLabel}`, onclick: () => this.#add() },
      text,
    );
  }

  #choose(group) {
    this.editor.commit();
    this.makeRoom(group, 1);
    this.refresh();
    if (this.book.writable) this.grid.cursor.enter(group);
  }

  async #add() {
    if (this.#isNumbered) return this.#choose(String(Number(this.groups.at(-1)) + 1));
    const { layout } = this.book;
    const fault = (text) => textFault(text, layout, layout.limits.layer);
    const name = await ask({ title: this.sheet.groupLabel, label: say("layerName"), fault, action: say("add") });
    if (name) this.#choose(name);
  }
}
