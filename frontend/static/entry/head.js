// The head of a paper form: who measured, who wrote it down, when, in which gear and with which instruments.

import { drawNote } from "./cell.js";
import { today } from "./clock/today.js";
import { button, h, redraw, setText } from "./dom.js";
import { doubtNote } from "./doubts.js";
import { Form } from "./form.js";
import { fieldsOn, filledOn, headRow, rowsAreDated } from "./progress.js";
import { recall, remember, user } from "./settings.js";
import { dotted, say } from "./words.js";

const codesIn = (text) =>
  text
    .normalize("NFKC")
    .toUpperCase()
    .split(/[,;、\s]+/)
    .filter(Boolean);

export class Head {
  #gist = h("span");
  #instruments = h(".chips");
  #closedNote = h(".note.closed", { role: "status" });

  constructor(editor, { sample, sheet, condition }) {
    const { layout } = editor.book;
    Object.assign(this, { editor, book: editor.book, sample, sheet, condition });
    const address = (column) => ({ sample, sheet: "@about", row: headRow(sheet, condition), column });
    this.quantities = fieldsOn(layout, sheet).flatMap(({ quantity, applies, check }) =>
      quantity && (applies || !check) ? [quantity] : [],
    );
    const isOfUse = {
      gear: ["field", "reliability"].includes(sheet.section),
      instruments: sheet.kind !== "log" || this.quantities.length > 0,
    };
    const isAsked = ({ name }) => (isOfUse[name] ?? true) || this.book.cell(address(name)).value;
    this.form = new Form(editor, () => (this.details.open = false));
    const fields = Object.values(layout.about)
      .filter(isAsked)
      .map((field) => {
        return this.form.field(
          address(field.name),
          field,
          ...(field.name === "instruments" ? [this.#instruments] : []),
        );
      });
    for (const name of ["measured_by", "recorded_by"]) this.form.find(name).control.setAttribute("list", "people");
    const people = h(
      "datalist",
      { id: "people" },
      layout.people.map((name) => h("option", { value: name })),
    );
    this.details = h("details", h("summary", this.#gist), h(".fields", fields), people);
    this.filler = button(say("todayByMe"), () => this.#fill());
    this.element = h(".form-head", this.details, this.#closedNote, this.filler);
  }

  refresh() {
    const { cells } = this.form;
    this.form.refresh((cell) => (cell.field.name === "instruments" ? this.#instrumentNote(cell) : doubtNote(cell)));
    redraw(this.#closedNote, doubtNote(this.form.find("date")), drawNote);
    const told = ({ field, value }) => (field.type === "date" ? value : `${field.label} ${value}`);
    setText(this.#gist, dotted(...cells.filter(({ value }) => value).map(told)) || say("head"));
    this.filler.hidden = !this.book.writable || !this.#blanks().length;
    this.details.open ||= cells.some(({ address }) => this.book.cell(address).state === "problem");
    if (this.editor.active === this.form.find("measured_by")) this.hasNamed = true;
    if (this.hasNamed) remember(`${user}.measurer.${this.book.id}`, this.form.find("measured_by").value || null);
    if (this.book.writable && this.form.find("instruments"))
      redraw(this.#instruments, codesIn(this.form.find("instruments").value), (codes) => this.#drawInstruments(codes));
  }

  // Today's date is not put over rows that all have their own, which may be of weeks ago.
  #blanks() {
    const isDated = rowsAreDated(this.book, this.sample, this.sheet, this.condition);
    const names = ["measured_by", "recorded_by", ...(isDated ? [] : ["date"])];
    return names.map((name) => this.form.find(name)).filter(({ value }) => !value);
  }

  // Only on request: a sheet may be typed up days after the test, and by someone who was not there.
  #fill() {
    const { layout, id } = this.book;
    const texts = { measured_by: recall(`${user}.measurer.${id}`) ?? layout.user.name, recorded_by: layout.user.name };
    texts.date = today(layout) ?? "";
    this.editor.write(this.#blanks().map(({ address, field }) => ({ address, text: texts[field.name] })));
    // Ticks alone need no instrument.
    const isMeasured =
      this.sheet.kind !== "checks" || filledOn(this.book, this.sample, this.sheet).some(({ quantity }) => quantity);
    this.details.open ||= isMeasured && this.#instruments.hasChildNodes() && !this.form.find("instruments").value;
  }

  // The station's instruments that measure something on this sheet. Any other can be typed by its code.
  #drawInstruments(codes) {
    const { quantities } = this;
    const offered = this.book.layout.instruments.filter(({ code, quantities: measured }) => {
      return codes.includes(code) || measured.some((quantity) => quantities.includes(quantity));
    });
    return offered.map(({ code, name, range }) => {
      const isNamed = codes.includes(code);
      const onclick = () =>
        this.form
          .find("instruments")
          .write((isNamed ? codes.filter((other) => other !== code) : [...codes, code]).join(", "));
      return h(
        "button",
        { type: "button", "aria-pressed": String(isNamed), onclick },
        name,
        h("small", dotted(code, range)),
      );
    });
  }

  #instrumentNote({ value }) {
    const { instruments } = this.book.layout;
    const day = this.form.find("date").value || today(this.book.layout);
    const texts = codesIn(this.book.writable ? value : "").map((code) => {
      const known = instruments.find((instrument) => instrument.code === code);
      return known
        ? day && !(known.valid_until >= day) && say("uncalibrated", { code, day })
        : say("unknownInstrument", { code });
    });
    return texts.some(Boolean) && { tone: "warning", text: texts.filter(Boolean).join(" ") };
  }
}
