// A log of shifts, failures and the like: a table on a desk where its columns allow, or else a card for each line.

import { Card } from "./card.js";
import { nextShift, repeatNote } from "./carrying/shifts.js";
import { drawNote } from "./cell.js";
import { arrange, button, h, holdStill, keeper, narrow, redraw, setText } from "./dom.js";
import { filesOf } from "./files.js";
import { Grid } from "./grid.js";
import { newId } from "./outbox.js";
import { choicesOf } from "./parse.js";
import { fieldOf } from "./places.js";
import { runOf } from "./progress.js";
import { say, withUnit } from "./words.js";

let lastMade = 0;

// Keys sort by when they were made, and no two devices make the same one. A slow clock must not put a line first.
function newKey(others) {
  const times = others.map((key) => (/^\w{8}-\w{8}$/.test(key) ? parseInt(key, 36) + 1 : 0));
  lastMade = Math.max(Date.now(), lastMade + 1, 36 ** 7, ...times);
  return `${lastMade.toString(36)}-${newId().slice(0, 8)}`;
}

export class Log {
  groups = [""];
  shown = [""];
  // A line keeps its place while the sheet is open, also once it has been emptied.
  #keys = [];
  #cards = keeper();
  #run = h(".runs");
  #empty = h("p.muted", say("noLines"));
  #adder = button(`+ ${say("addLine")}`, () => this.#add(), ".add-line");
  #follower = button("", () => this.#addShift(), ".primary.next-shift");
  #adders = h(".actions", { onmousedown: holdStill });
  #repeats = h(".note.repeats");
  #opened;
  element = h(".stack");

  constructor(editor, table, onEnd) {
    Object.assign(this, { editor, book: editor.book, onEnd, ...table, columns: table.sheet.columns });
    if (!narrow.matches && !this.columns.some(choicesOf)) this.grid = new Grid(editor, table, this);
    const blanks = (row) => this.columns.map(({ name }) => ({ address: this.#address(row, name), text: "" }));
    this.remove = this.book.writable && ((row) => editor.write(blanks(row)));
  }

  key(_group, number) {
    while (this.#keys.length < number) this.#keys.push(newKey(this.#keys));
    return this.#keys[number - 1];
  }

  groupsFrom() {
    return this.groups;
  }

  makeRoom(group, number) {
    this.key(group, number);
  }

  refresh() {
    const { book, sheet } = this;
    const rows = book.rows(this.sample, sheet);
    this.#keys = [...new Set([...this.#keys, ...rows.map((row) => row.key)])];
    if (book.layout.run?.sheet === sheet.name) {
      const runs = book.layout.machines.map(({ number, label }) => [label, runOf(book, number)]);
      redraw(this.#run, runs, drawRuns);
    }
    const shift = book.writable && nextShift(book.layout, sheet, rows);
    if (shift) setText(this.#follower, `+ ${say("nextShift", shift)}`);
    this.#adder.classList.toggle("primary", !shift);
    arrange(this.#adders, shift && this.#follower, book.writable && !this.grid && this.#adder);
    if (!this.grid) return this.#refreshCards(rows);
    const needsSpare = book.writable && rows.some((row) => row.key === this.#keys.at(-1));
    if (needsSpare || !this.#keys.length) this.#keys.push(newKey(this.#keys));
    this.numbers = this.#keys.map((_, index) => index + 1);
    this.grid.refresh();
    const [before, last] = [rows.at(-2), rows.at(-1)];
    const isInLast = last && this.editor.active?.address.row === last.key;
    redraw(this.#repeats, isInLast ? this.repeatNote(last.key, before?.values, last.values) : null, drawNote);
    arrange(this.element, this.#run, this.grid.element, this.#repeats, this.#adders);
  }

  repeatNote(row, last, values) {
    const write = (column, text) => {
      const { active } = this.editor;
      this.editor.commit();
      const address = this.#address(row, column);
      if (!this.book.cell(address).value) this.editor.write([{ address, text }]);
      if (active?.address.column === column) active.move("next");
    };
    const note = this.book.writable ? repeatNote(this.sheet, last, values, write) : null;
    // The row makes the note differ from the last line's, whose buttons would write there.
    return note && { ...note, row };
  }

  open({ row, column }) {
    const number = this.#keys.indexOf(row) + 1;
    if (!this.grid) return number && this.#openCard(row, column);
    if (number || this.book.writable) this.grid.focus("", number || this.#keys.length, fieldOf(this.sheet, column));
  }

  #address(row, column) {
    return { sample: this.sample, sheet: this.sheet.name, row, column };
  }

  #add() {
    this.editor.commit();
    this.#openCard(newKey(this.#keys));
  }

  #addShift() {
    const { book, sheet } = this;
    this.editor.commit();
    this.refresh();
    const shift = nextShift(book.layout, sheet, book.rows(this.sample, sheet));
    if (!shift) return;
    const row = this.grid ? this.#keys.at(-1) : newKey(this.#keys);
    this.editor.write([{ address: this.#address(row, shift.column), text: shift.day }]);
    this.#opened = row;
    this.refresh();
    // The date and the figures to repeat lie above the cell that is taken in hand.
    if (!this.grid) this.#card(row).element.scrollIntoView();
    this.open({ row, column: this.columns.find(({ name, required }) => required && name !== shift.column).name });
  }

  #openCard(key, column) {
    if (key && !this.#keys.includes(key)) this.#keys.push(key);
    this.#opened = key;
    this.refresh();
    if (key) this.#card(key).focus(column);
    else this.#adders.firstChild?.focus();
  }

  #card(key) {
    return this.#cards(
      key,
      () => new Card(this, this.#address(key, ""), () => this.#openCard(this.#opened === key ? null : key)),
    );
  }

  #refreshCards(rows) {
    const byKey = new Map(rows.map((row) => [row.key, row]));
    // A line that has only a photo is shown too, since the photo goes into the report.
    const isHere = ({ sample, sheet }) => sample === this.sample && sheet === this.sheet.name;
    const filed = filesOf(this.book)
      .filter(isHere)
      .map(({ row }) => row);
    this.#keys = [...new Set([...this.#keys, ...filed])];
    const keys = this.#keys.filter((key) => byKey.has(key) || filed.includes(key) || key === this.#opened);
    const cards = keys.map((key, index) => {
      const fileCount = filed.filter((row) => row === key).length;
      const last = byKey.get(keys[index - 1])?.values;
      return this.#card(key).refresh(index + 1, byKey.get(key), last, fileCount, key === this.#opened);
    });
    arrange(this.element, this.#run, keys.length ? cards : this.#empty, this.#adders);
  }
}

function drawRuns(runs) {
  const drawn = ([label, run]) =>
    h(
      "label",
      h("span", `${label} · ${run.label}`),
      h("strong", withUnit(`${run.done} / ${run.length ?? "?"}`, run.unit)),
      h("progress", { value: run.length ? run.done : 0, max: run.length }),
    );
  return runs.filter(([, run]) => run).map(drawn);
}
