// Getting about in a grid: where Enter and the arrows lead, and where a pasted block lands.

import { groupLabel } from "./places.js";
import { Course } from "./typing/course.js";
import { say } from "./words.js";

export class Cursor {
  constructor(grid) {
    Object.assign(this, { grid, plan: grid.plan, sheet: grid.sheet, editor: grid.editor });
    this.course = new Course(grid);
  }

  move(cell, direction) {
    if (direction === "next" && this.editor.book.writable) return this.course.advance(cell);
    const { group, number, field } = cell;
    const { groups, numbers, columns } = this.plan;
    if (direction === "up") return this.grid.focus(group, numbers[numbers.indexOf(number) - 1] ?? number, field);
    if (direction === "down" || direction === "next") {
      const below = numbers[numbers.indexOf(number) + 1] ?? (this.#mayGrow(cell) ? number + 1 : number);
      return this.grid.focus(group, below, field);
    }
    const all = groups.flatMap((other) => columns.map((column) => [other, column]));
    const across = all.filter(([other, column]) => this.grid.has(other, number, column));
    const here = across.findIndex(([other, column]) => other === group && column === field);
    const [nextGroup, nextField] = across[here + (direction === "left" ? -1 : 1)] ?? [group, field];
    this.grid.focus(nextGroup, number, nextField);
  }

  enter(group) {
    const { number, field } = this.course.opening(group);
    this.grid.focus(group, number, field);
  }

  // In a log Tab visits every empty cell of the line. Elsewhere it is Enter.
  tabsAlong({ group, number, field }) {
    const { columns } = this.plan;
    const isFree = ({ name }) => !this.grid.row(group, number)?.cells[name]?.value;
    return this.grid.isLog && columns.slice(columns.indexOf(field) + 1).some(isFree);
  }

  freeBelow({ group, number, field }) {
    let free = number + 1;
    while (this.grid.row(group, free)?.cells[field.name]?.value) free += 1;
    return this.grid.address(group, free, field);
  }

  // What the keypad's Enter says, where it ends a column, a pass or the sheet.
  nextLabel(cell) {
    if (this.editor.typing || !cell.isEmpty) return "";
    const spot = this.course.ahead(cell);
    if (!spot) return say("done");
    if (spot.group !== cell.group) return groupLabel(this.sheet, spot.group);
    return spot.number < cell.number ? (this.grid.sideOf(spot.number) ?? spot.field.label) : "";
  }

  summary(cell) {
    return this.grid.summary(cell);
  }

  // All of a block or none of it; its blanks erase nothing.
  // One line of cells in a sheet of one column runs down the column.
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
    this.editor.enter(lines.flatMap(entriesOf).filter(({ text }) => text.trim()));
  }

  #mayGrow({ group, number }) {
    return this.editor.book.writable && this.grid.row(group, number);
  }
}
