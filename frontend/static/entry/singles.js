// The sheets that have one value for each name: the site, single measurements, and the checks.

import { slipNote } from "./advice.js";
import { button, h } from "./dom.js";
import { Files } from "./files.js";
import { Form, clause } from "./form.js";
import { say } from "./words.js";

export class Singles {
  constructor(editor, { sample, sheet }, onEnd) {
    const address = (field) => ({ sample, sheet: sheet.name, row: "", column: field.name });
    const fields = sheet.columns.filter((field) => field.applies || editor.book.cell(address(field)).value);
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
    this.form.refresh(slipNote);
    for (const check of this.checks) check.refresh();
  }

  open({ column }) {
    this.form.find(column)?.focus();
  }
}

// A remark and photos are offered unasked only where something does not conform.
class Check {
  constructor(form, address, field) {
    const { editor } = form;
    this.cell = form.cell(address, field.label);
    this.remarks = new Form(editor, () => form.move(this.cell, "next"));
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
      this.evidence,
    );
  }

  refresh() {
    const [remark] = this.remarks.cells;
    const { book } = this.cell.editor;
    this.remarks.refresh();
    const fileCount = this.files.refresh();
    this.isOpen ||=
      fileCount > 0 || book.cell(remark.address).state !== "empty" || (book.writable && this.cell.value === "false");
    this.evidence.hidden = !this.isOpen;
    this.opener.hidden = this.isOpen || !book.writable;
  }

  #open() {
    this.isOpen = true;
    this.refresh();
    this.remarks.cells[0].focus();
  }
}
