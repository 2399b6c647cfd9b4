// One line of a log as a card: its gist when closed, a form with photos when open.

import { rowFaults, slipNote, together } from "./advice.js";
import { drawNote } from "./cell.js";
import { arrange, button, h, holdStill, redraw, setAttribute, setText } from "./dom.js";
import { rowDoubtNote } from "./doubts.js";
import { Files } from "./files.js";
import { drawWarnings, named } from "./fold.js";
import { Form } from "./form.js";
import { choiceLabel, choicesOf, valueLabel } from "./parse.js";
import { cellKey } from "./places.js";
import { lineNote, readingNote } from "./verdicts/notes.js";
import { rowDemands } from "./verdicts/rows.js";
import { dotted, say } from "./words.js";

export class Card {
  #number = h("strong");
  #gist = h("span");
  #flag = h("span.badge.badge-error", say("unfinished"));
  #repeats = h(".note.repeats");
  #closedNote = h(".note", { role: "status" });

  constructor(log, address, toggle) {
    Object.assign(this, { log, address, toggle });
    this.summary = h("button.gist", { type: "button", onclick: toggle }, this.#number, this.#gist, this.#flag);
    this.element = h("section.line", this.summary);
  }

  // `last` is the values of the line before.
  refresh(number, row, last, fileCount, isOpen) {
    const { sheet, book } = this.log;
    const values = row?.values ?? {};
    const faults = row ? rowFaults(sheet, values) : {};
    const demands = rowDemands(book, sheet, values);
    const demand = Object.values(demands).find(Boolean);
    Object.assign(this, { last, demands });
    const told = (field) =>
      (field.unit || (["flag", "whole"].includes(field.type) && !field.choices) ? `${field.label}: ` : "") +
      valueLabel(field, values[field.name]);
    this.told = dotted(...sheet.columns.filter(({ name }) => values[name]).map(told));
    setText(this.#number, String(number));
    setText(this.#gist, dotted(this.told, fileCount && `${say("files")}: ${fileCount}`) || say("newLine"));
    this.#flag.hidden =
      isOpen ||
      !(
        demand ||
        Object.keys(faults).length ||
        Object.values(row?.cells ?? {}).some(({ state }) => state === "problem")
      );
    setAttribute(this.summary, "aria-expanded", String(isOpen));
    // A line that is being written for the first time is not scolded for what is still to come.
    this.wasClosed ||= !isOpen;
    const note = (cell) => {
      const text = (cell.value || this.wasClosed) && faults[cell.field.name];
      if (text) return { tone: "error", text };
      const asked = demands[cell.field.name];
      return asked ? { tone: "warning", text: asked } : together(slipNote(cell), readingNote(cell));
    };
    if (isOpen) {
      this.body ??= this.#build();
      this.form.refresh((cell) => this.#suggestion(cell) ?? note(cell));
      for (const { field, caption } of this.form.cells)
        caption.classList.toggle("required", Boolean(field.required) || field.name in demands);
      this.files.refresh();
      redraw(this.#repeats, this.log.repeatNote(this.address.row, last, values), drawNote);
    } else {
      drawWarnings(this.#closedNote, [
        Object.keys(faults).length && { tone: "error", text: Object.values(faults).join(" ") },
        demand && { tone: "warning", text: demand },
        ...sheet.columns.map((field) => this.#hiddenNote(field, row?.cells[field.name])),
        rowDoubtNote(book, this.address),
        lineNote(book, this.address),
      ]);
    }
    return arrange(this.element, this.summary, isOpen ? this.body : this.#closedNote);
  }

  focus(column) {
    const isFree = (cell) => cell.isEmpty && this.#stopsAt(cell.field);
    (this.form.find(column) ?? this.body.querySelector("#annex") ?? this.form.cells.find(isFree))?.focus();
  }

  // What a cell would say, were the card open.
  #hiddenNote(field, held) {
    if (!held) return null;
    const address = { ...this.address, column: field.name };
    const { value, state, items } = held;
    const cell = { editor: this.log.editor, label: field.label, field, value, address, key: cellKey(address) };
    const trouble = state === "problem" && { tone: "error", text: items.at(-1).message || say("notSaved") };
    return named(cell, trouble || slipNote(cell));
  }

  // Lines of figures are much alike, so Enter passes over what the line before left out. No two failures are.
  #stopsAt({ name, required, default: usual }) {
    const { last, demands, log } = this;
    return required || name in demands || last?.[name] || (!usual && (!last || log.columns.some(choicesOf)));
  }

  #build() {
    const { editor, book, sheet, remove } = this.log;
    this.form = new Form(editor, this.toggle, ({ field }) => this.#stopsAt(field));
    this.files = new Files(book, this.address);
    const fields = sheet.columns.map((field) => this.form.field({ ...this.address, column: field.name }, field));
    // It lies beside Done, and a phone has no undo at hand once the card has closed.
    const discard = () => {
      editor.commit();
      this.log.refresh();
      if (this.told && !confirm(say("removeQuestion", { name: this.told }))) return;
      remove(this.address.row);
      this.toggle();
    };
    const done = () => {
      editor.commit();
      this.toggle();
    };
    const buttons = [button(say("done"), done, ".primary"), button(say("remove"), discard, ".danger")];
    const actions = book.writable && h(".actions", { onmousedown: holdStill }, buttons);
    return h(
      ".stack",
      book.writable && this.form.find("severity") && this.#examples(),
      this.#repeats,
      h(".fields", fields),
      this.files.element,
      actions,
    );
  }

  // The standard's annex of typical failures. Picking one fills in the words; its severity is only offered.
  #examples() {
    const { editor, book } = this.log;
    const examples = book.layout.failureExamples;
    const onchange = ({ target }) => {
      const earlier = this.#words(this.example);
      this.example = examples[target.value];
      const isFree = ([column]) => [earlier[column], ""].includes(this.form.find(column)?.value);
      editor.write(
        Object.entries(this.#words(this.example))
          .filter(isFree)
          .map(([column, text]) => ({ address: { ...this.address, column }, text })),
      );
      editor.changed();
    };
    const options = examples.map(({ part, mode, effect }, value) => h("option", { value }, dotted(part, mode, effect)));
    return (
      examples.length &&
      h(
        ".field",
        h("label", { for: "annex" }, say("annex")),
        h("select", { id: "annex", onchange }, h("option", { value: "" }), options),
      )
    );
  }

  #words(example) {
    return example ? { part: example.part, description: dotted(example.mode, example.effect) } : {};
  }

  #suggestion(cell) {
    const severity = this.example?.severity;
    if (!severity || cell.field.name !== "severity" || cell.value === severity) return null;
    const label = choiceLabel(cell.field, severity) ?? severity;
    return {
      tone: "info",
      text: say("annexSuggests", { severity: label }),
      actions: [[say("use", { value: label }), () => cell.write(severity)]],
    };
  }
}
