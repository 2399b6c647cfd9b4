// Getting about in a grid: where Enter and the arrows lead, and where a pasted block lands.

import { groupLabel } from "./places.js";
import { say } from "./words.js";

export class Cursor {
  constructor(grid) {
    Object.assign(this, { grid, plan: grid.plan, sheet: grid.sheet, editor: grid.editor });
  }

  move(cell, direction) {
    if (direction === "next") return this.#advance(cell);
    const { group, number, field } = cell;
    const { groups, numbers, columns } = this.plan;
    if (direction === "up") return this.grid.focus(group, numbers[numbers.indexOf(number) - 1] ?? number, field);
    if (direction === "down") {
      const below = numbers[numbers.indexOf(number) + 1] ?? (this.#mayGrow(cell) ? number + 1 : number);
      return this.grid.focus(group, below, field);
    }
    const all = groups.flatMap((other) => columns.map((column) => [other, column]));
    const across = all.filter(([other, column]) => this.grid.has(other, number, column));
    const here = across.findIndex(([other, column]) => other === group && column === field);
    const [nextGroup, nextField] = across[here + (direction === "left" ? -1 : 1)] ?? [group, field];
    this.grid.focus(nextGroup, number, nextField);
  }

  firstFree(group) {
    let number = 1;
    while (this.grid.row(group, number)) number += 1;
    return number;
  }

  // What the keypad's Enter says, where it does not simply go to the next point.
  nextLabel(cell) {
    if (this.editor.typing || !this.#endsGroup(cell)) return "";
    const next = this.#groupAfter(cell);
    return next ? groupLabel(this.sheet, next) : say("done");
  }

  summary(cell) {
    return this.grid.summary(cell);
  }

  // All of a block or none of it. One line of cells in a sheet of one column runs down the column.
  paste({ group, number, field }, copied) {
    const { columns } = this.plan;
    const runsDown = !group && columns.length === 1 && copied.length === 1;
    const lines = runsDown ? copied[0].map((text) => [text]) : copied;
    const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
    const start = columns.indexOf(field);
    const groups = this.plan.groupsFrom(group, Math.ceil((start + width) / columns.length));
    const across = groups.flatMap((other) => columns.map((column) => [other, column])).slice(start);
    const most = this.editor.book.layout.limits.rows;
    if (width > across.length) return this.grid.tell(say("tooWide", { width, room: across.length }));
    if ((number - 1 + lines.length) * groups.length > most) return this.grid.tell(say("tooManyRows", { most }));
    const addressOf = ([other, column], down) => this.grid.address(other, number + down, column);
    const entriesOf = (line, down) => line.map((text, right) => ({ address: addressOf(across[right], down), text }));
    this.grid.tell("");
    this.editor.write(lines.flatMap(entriesOf));
  }

  #advance(cell) {
    const { group, number, field } = cell;
    if (this.#endsGroup(cell)) {
      const next = this.#groupAfter(cell);
      return next ? this.grid.focus(next, this.firstFree(next)) : this.plan.onEnd();
    }
    const { columns, numbers } = this.plan;
    const later = columns.slice(columns.indexOf(field) + 1).find((column) => this.#stopsAt(cell, column));
    const isSkipped = !this.grid.row(group, number) && this.#isNeeded(field);
    if (later && !isSkipped) this.grid.focus(group, number, later);
    else if (this.editor.book.writable || numbers.includes(number + 1)) this.grid.focus(group, number + 1);
  }

  // Enter stops at what the row needs, and at what this row or the one above has. It never strays into a retest,
  // where the next value that is called out would land.
  #stopsAt({ group, number, field }, column) {
    const retests = this.sheet.retest?.retests ?? [];
    if (retests.includes(column.name)) return retests.includes(field.name) && this.grid.has(group, number, column);
    const isFilled = (other) => other > 0 && this.grid.row(group, other)?.values[column.name];
    return this.#isNeeded(column) || isFilled(number) || isFilled(number - 1);
  }

  #isNeeded({ name, required }) {
    return required || this.sheet.alternatives.flat().includes(name);
  }

  // A pass may have more points than it must, so it takes Enter in an empty row past the last to end it.
  #endsGroup({ group, number }) {
    const isFilledFromHere = (other) => other >= number && this.grid.row(group, other);
    return number > (this.sheet.least?.rows ?? 0) && !this.plan.numbers.some(isFilledFromHere);
  }

  #groupAfter({ group }) {
    return this.plan.groups[this.plan.groups.indexOf(group) + 1];
  }

  #mayGrow({ group, number }) {
    return this.editor.book.writable && this.grid.row(group, number);
  }
}
