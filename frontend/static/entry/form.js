// Cells one after another, each under its label: single measurements, a form's head, a line of a log.

import { Cell } from "./cell.js";
import { today } from "./clock/today.js";
import { button, h, setText } from "./dom.js";
import { named } from "./fold.js";
import { spokenDuration } from "./parse.js";
import { say, withUnit } from "./words.js";

const PROSE = ["description", "remark"];

export const clause = (text) => text && h("span.clause", text);

export class Form {
  cells = [];

  // Enter goes to the next empty cell in sight at which it `stopsAt`, and after the last calls `onEnd`.
  constructor(editor, onEnd, stopsAt = () => true) {
    Object.assign(this, { editor, onEnd, stopsAt });
  }

  cell(address, label) {
    const cell = new Cell(this.editor, address, { label, guide: this });
    this.cells.push(cell);
    return cell;
  }

  field(address, field, ...more) {
    const { book } = this.editor;
    const cell = this.cell(address, field.label);
    if (field.unit) cell.element.append(h("span.unit", field.unit));
    const fillToday = () => (today(book.layout) ? cell.write(today(book.layout)) : this.editor.changed());
    cell.today = field.type === "date" && book.writable && button(say("today"), fillToday);
    const limit = field.limit
      ? say(field.isStated ? "statedLimit" : "limit", { limit: withUnit(field.limit, field.unit) })
      : field.check && field.applies && say("noLimit");
    const help = [field.help, limit, field.type === "duration" && book.writable && say("durationHelp")];
    cell.echo = field.type === "duration" && h("span.echo");
    const caption = field.required ? "label.required" : "label";
    cell.caption = h(caption, { for: cell.control.id }, field.label, " ", clause(field.clause));
    return h(
      cell.choices?.length > 2 || more.length || PROSE.includes(field.name) ? ".field.wide" : ".field",
      cell.caption,
      h(".control", cell.element, cell.today, cell.echo),
      help.map((text) => text && h("small", text)),
      cell.note,
      more,
    );
  }

  // Returns the cells' warnings, each with its cell's name.
  refresh(noteOf = () => null) {
    return this.cells.flatMap((cell) => {
      const note = cell.refresh(noteOf(cell));
      if (cell.today) cell.today.hidden = !today(this.editor.book.layout);
      if (cell.echo) setText(cell.echo, spokenDuration(cell.field, cell.value));
      return named(cell, note) || [];
    });
  }

  find(column) {
    return this.cells.find((cell) => cell.address.column === column);
  }

  move(cell, direction) {
    const { book } = this.editor;
    const cells = this.cells.filter((other) => other === cell || !other.element.closest("details:not([open])"));
    const at = cells.indexOf(cell);
    const isFree = (other) => !book.writable || (other.isEmpty && this.stopsAt(other));
    const step = direction === "up" || direction === "left" ? -1 : 1;
    const next = direction === "next" ? cells.slice(at + 1).find(isFree) : cells[at + step];
    if (next) next.focus();
    else if (direction === "next") this.onEnd();
  }
}
