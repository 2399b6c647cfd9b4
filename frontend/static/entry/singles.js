// The sheets that have one value for each name: the site, single measurements, and the checks.

import { slipNote, together } from "./advice.js";
import { figureNote, figuresOf, isRefuted, lacksFinding, refutation } from "./checks.js";
import { button, h, setAttribute, setText } from "./dom.js";
import { Files } from "./files.js";
import { Fold, named } from "./fold.js";
import { Form, clause } from "./form.js";
import { limitNote } from "./verdicts/notes.js";
import { say } from "./words.js";

export class Singles {
  #wasHolding = false;

  constructor(editor, { sample, sheet }, onEnd) {
    const { book } = editor;
    const address = (field) => ({ sample, sheet: sheet.name, row: "", column: field.name });
    const isShown = (field) =>
      field.applies || book.cell(address(field)).value || shownFigures(book, sample, field).length;
    const fields = sheet.columns.filter((field) => !field.check && isShown(field));
    // The site's few lines of description are all worth a look.
    const isDue = (field) => sheet.shared || [field, ...figuresOf(book.layout, field)].some(isAsked);
    const due = fields.some(isDue) ? fields.filter(isDue) : fields;
    const optional = fields.filter((field) => !due.includes(field));
    Object.assign(this, { book, form: new Form(editor, onEnd), checks: [] });
    const check = (field) => this.checks[this.checks.push(new Check(this.form, address(field), field)) - 1].element;
    const single = (field) => this.form.field(address(field), field);
    const draw = (some) => (sheet.kind === "checks" ? h("ol.checks", some.map(check)) : h(".fields", some.map(single)));
    this.element = h(".stack", draw(due));
    if (!optional.length) return;
    const title = say(sheet.kind === "checks" ? "optionalChecks" : "optionalMeasures", { count: optional.length });
    this.fold = new Fold(title, draw(optional));
    this.element.append(h(".optional", this.fold.elements));
  }

  refresh() {
    const { checks, form, fold } = this;
    const warnings = checks.length ? checks.flatMap((check) => check.refresh()) : form.refresh(singleNote);
    if (!fold) return;
    const isFolded = ({ element }) => fold.details.contains(element);
    const isHolding = checks.length
      ? checks.some((check) => check.holds && isFolded(check))
      : form.cells.some((cell) => isFilled(cell) && isFolded(cell));
    fold.details.open ||= isHolding && !this.#wasHolding;
    this.#wasHolding = isHolding;
    fold.warn(warnings.filter(({ cell }) => isFolded(cell)));
  }

  // With no cell named, the first figure that is still due.
  open({ column }) {
    const cells = [this.form, ...this.checks.map(({ figures }) => figures)].flatMap((form) => form.cells);
    const mayBeFirst = (cell) => cell.takesDigits || (cell.address.sheet === "@measures" && cell.field.type === "text");
    const isDue = (cell) => this.book.writable && mayBeFirst(cell) && cell.field.required && cell.isEmpty;
    const cell = column ? cells.find(({ address }) => address.column === column) : this.form.cells.find(isDue);
    if (cell && this.fold?.details.contains(cell.element)) this.fold.details.open = true;
    cell?.focus();
  }
}

const isAsked = ({ required, askedWhen }) => required || askedWhen;
const isFilled = (cell) => !cell.isEmpty;

const singleNote = (cell) => together(slipNote(cell), limitNote(cell));

const figureAddress = (sample, { name }) => ({ sample, sheet: "@measures", row: "", column: name });

const shownFigures = (book, sample, check) =>
  figuresOf(book.layout, check).filter((field) => field.applies || book.cell(figureAddress(sample, field)).value);

// A remark and photos are offered unasked only where something does not conform. Of a tick, it is the finding.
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
    this.cell.element.addEventListener("click", ({ target }) => {
      if (target.value === "false" && lacksFinding(editor.book, address.sample, field)) this.#open();
    });
  }

  // Returns its warnings.
  refresh() {
    const [remark] = this.remarks.cells;
    const { book } = this.cell.editor;
    const { address, field } = this.cell;
    const fails = isRefuted(book, address.sample, field);
    const own = this.cell.refresh(refutation(book, address.sample, field));
    this.cell.element.classList.toggle("refuted", fails);
    const isLacking = (book.writable && lacksFinding(book, address.sample, field)) || null;
    const noteOn = (cell) => together(slipNote(cell), figureNote(cell.field, cell.value, book, address.sample));
    const warnings = [
      named(this.cell, own),
      ...this.figures.refresh(noteOn),
      ...this.remarks.refresh(() => isLacking && { tone: "warning", text: say("noFinding") }),
    ];
    const isFinding = this.cell.value === "false" && !fails;
    const caption = isFinding ? say("finding") : book.layout.about.remark.label;
    setText(remark.caption, caption);
    setAttribute(remark.control, "aria-label", caption);
    remark.caption.classList.toggle("required", isFinding);
    const fileCount = this.files.refresh();
    this.isOpen ||=
      fileCount > 0 ||
      book.cell(remark.address).state !== "empty" ||
      (book.writable && (fails || this.cell.value === "false"));
    this.evidence.hidden = !this.isOpen;
    this.opener.hidden = this.isOpen || !book.writable;
    this.holds = fails || fileCount > 0 || [this.cell, remark, ...this.figures.cells].some(isFilled);
    return warnings.filter(Boolean);
  }

  #open() {
    this.isOpen = true;
    this.refresh();
    this.remarks.cells[0].focus();
  }
}
