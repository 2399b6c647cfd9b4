// A part that can be closed without hiding its warnings: they are then shown beneath it.

import { drawNote } from "./cell.js";
import { h, redraw } from "./dom.js";

// A cell's note, for where the cell is out of sight.
export const named = (cell, note) =>
  note && note.tone !== "info" && { cell, tone: note.tone, text: `${cell.label} · ${note.text}` };

export function drawWarnings(element, notes) {
  const plain = notes.filter(Boolean).map(({ tone, text }) => ({ tone, text }));
  redraw(element, plain, () => plain.map(drawNote));
}

export class Fold {
  #notes = [];
  #closedNote = h(".note.closed", { role: "status" });

  constructor(summary, ...body) {
    this.details = h("details", { ontoggle: () => this.warn(this.#notes) }, h("summary", summary), body);
    this.elements = [this.details, this.#closedNote];
  }

  warn(notes) {
    this.#notes = notes;
    drawWarnings(this.#closedNote, this.details.open ? [] : notes);
  }
}
