// The sheets that have one value for each name: the site, single measurements, and the checks.

import { slipNote, together } from "./advice.js";
import { figureNote, figuresOf, isRefuted, refutation } from "./checks.js";
import { button, h } from "./dom.js";
import { Files } from "./files.js";
import { Form, clause } from "./form.js";
import { say } from "./words.js";

export class Singles {
  constructor(editor, { sample, sheet }, onEnd) {
    const address = (field) => ({ sample, sheet: sheet.name, row: "", column: field.name });
    const isShown = (field) =>
      field.applies || editor.book.cell(address(field)).value || shownFigures(editor.book, sample, field).length;
    const fields = sheet.columns.filter((field) => !field.check && isShown(field));
    this.form = new Form(editor, onEnd);
    this.checks = sheet.kind === "checks" ? fields.map((field) => new Check(this.form, address(field), field)) : [];
    this.element = this.checks.length
      ? h(
          "ol.checks",
          this.checks.map((check) => check.element),
        )
      : h(
          ".fields",
          fields.map((field) => this.form.field(address(field), field)),
        );
  }

  refresh() {
    if (!this.checks.length) this.form.refresh(slipNote);
    for (const check of this.checks) check.refresh();
  }

  open({ column }) {
    const forms = [this.form, ...this.checks.map(({ figures }) => figures)];
    forms
      .map((form) => form.find(column))
      .find(Boolean)
      ?.focus();
  }
}

const figureAddress = (sample, { name }) => ({ sample, sheet: "@measures", row: "", column: name });

const shownFigures = (book, sample, check) =>
  figuresOf(book.layout, check).filter((field) => field.applies || book.cell(figureAddress(sample, field)).value);

// A remark and photos are offered unasked only where something does not conform.
class Check {
  constructor(form, address, field) {
    const { editor } = form;
    this.cell = form.cell(address, field.label);
    this.remarks = new Form(editor, () => form.move(this.cell, "next"));
    this.figures = new Form(editor, () => form.move(this.cell, "next"));
    const figures = shownFigures(editor.book, address.sample, field).map((figure) =>
      this.figures.field(figureAddress(address.sample, figure), {
        ...figure,
        clause: figure.clause !== field.clause && figure.clause,
      }),
    );
    this.files = new Files(editor.book, address);
    const remark = this.remarks.field({ ...address, sheet: "@remarks" }, editor.book.layout.about.remark);
    this.evidence = h(".evidence.stack-tight", remark, this.files.element);
    this.opener = button(say("remarkOrPhoto"), () => this.#open(), ".link.small");
    const title = h(
      "h3",
      field.label,
      " ",
      clause(field.clause),
      " ",
      !field.required && h("span.badge", say("optional")),
    );
    this.element = h(
      "li",
      h("div", title, h("p.muted", field.help), this.opener),
      this.cell.element,
      this.cell.note,
      figures.length && h(".fields.beside", figures),
      this.evidence,
    );
  }

  refresh() {
    const [remark] = this.remarks.cells;
    const { book } = this.cell.editor;
    const { address, field } = this.cell;
    const fails = isRefuted(book, address.sample, field);
    this.cell.refresh(refutation(book, address.sample, field));
    this.cell.element.classList.toggle("refuted", fails);
    this.figures.refresh((cell) => together(slipNote(cell), figureNote(cell.field, cell.value)));
    this.remarks.refresh();
    const fileCount = this.files.refresh();
    this.isOpen ||=
      fileCount > 0 ||
      book.cell(remark.address).state !== "empty" ||
      (book.writable && (fails || this.cell.value === "false"));
    this.evidence.hidden = !this.isOpen;
    this.opener.hidden = this.isOpen || !book.writable;
  }

  #open() {
    this.isOpen = true;
    this.refresh();
    this.remarks.cells[0].focus();
  }
}
