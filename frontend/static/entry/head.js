// The head of a paper form: who measured, who wrote it down, when, in which gear and with which instruments.

import { measuredOn, noteChoice, offerFor, suit } from "./carrying/offer.js";
import { drawNote } from "./cell.js";
import { today } from "./clock/today.js";
import { button, h, holdStill, redraw, setText } from "./dom.js";
import { doubtNote } from "./doubts.js";
import { codesIn, instrumentNote } from "./findings/instruments.js";
import { Fold } from "./fold.js";
import { Form } from "./form.js";
import { sheetOf } from "./places.js";
import { fieldsOn, headRow, isTable, rowsAreDated } from "./progress.js";
import { dotted, say } from "./words.js";

const PEOPLE = ["measured_by", "recorded_by"];

export class Head {
  #gist = h("span");
  #instruments = h(".chips");
  #offered = h(".offer");
  // The offer again, where the typist ends the sheet. There one tap confirms it and goes on.
  foot = h(".offer.at-foot", { onmousedown: holdStill });
  // The instruments that were picked at the foot, and are not yet confirmed.
  #picked;
  #seen = {};
  #shown;

  constructor(editor, { sample, sheet, condition }, onward) {
    const { layout } = editor.book;
    Object.assign(this, { editor, book: editor.book, sample, sheet, condition, onward });
    const address = (column) => ({ sample, sheet: "@about", row: headRow(sheet, condition), column });
    this.measured = measuredOn(layout, sheet);
    const isOfUse = {
      gear: ["field", "reliability"].includes(sheet.section),
      instruments: sheet.kind !== "log" || this.measured.length > 0,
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
    for (const name of PEOPLE) this.form.find(name).control.setAttribute("list", "people");
    const people = h(
      "datalist",
      { id: "people" },
      layout.people.map((name) => h("option", { value: name })),
    );
    this.fold = new Fold(this.#gist, h(".fields", fields), people);
    this.details = this.fold.details;
    this.filler = button("", () => this.#confirmAtTop());
    this.element = h(".form-head", this.fold.elements, this.#offered, this.filler);
  }

  refresh() {
    const { cells } = this.form;
    const instruments = this.form.find("instruments");
    const noteOf = (cell) => doubtNote(cell) ?? (cell === instruments ? this.#instrumentNote(cell.value) : null);
    this.details.open ||= cells.some(({ address }) => this.book.cell(address).state === "problem");
    this.fold.warn(this.form.refresh(noteOf));
    const values = Object.fromEntries(cells.map(({ field, value }) => [field.name, value]));
    setText(this.#gist, this.#told(values) || say("head"));
    this.noteChoices();
    if (this.book.writable && instruments)
      redraw(this.#instruments, codesIn(instruments.value), (codes) =>
        this.#chips(codes, this.measured, (text) => instruments.write(text)),
      );
    this.#refreshOffer();
  }

  noteChoices() {
    for (const name of ["date", ...PEOPLE]) {
      const { address, value } = this.form.find(name);
      const isGivenHere = this.book.cell(address).items.length;
      if (isGivenHere && value !== (this.#seen[name] ?? value)) noteChoice(this.book, name, value);
      this.#seen[name] = value;
    }
  }

  // After the sheet's last cell. The offer's button is not focused, or one more Enter would confirm it unread.
  finish() {
    this.refresh();
    this.onward.focus();
    if (this.foot.hasChildNodes()) this.foot.scrollIntoView({ block: "nearest" });
  }

  #told(values, day) {
    const told = ({ field: { name, label } }) => {
      if (name !== "date" || !values.date) return values[name] && `${label} ${values[name]}`;
      return day === undefined ? values.date : say(values.date === day ? "dayIsToday" : "dayIsCarried", values);
    };
    return dotted(...this.form.cells.map(told));
  }

  // [field, its texts] for each field that holds any.
  #taken() {
    const { book, sample, sheet } = this;
    const rows = isTable(sheet) && book.rows(sample, sheet, this.condition);
    const textsOf = ({ name, check }) =>
      (rows || book.rows(sample, check ? sheetOf(book.layout, "@measures") : sheet)).flatMap(
        ({ values }) => values[name] ?? [],
      );
    return fieldsOn(book.layout, sheet)
      .map((field) => [field, textsOf(field)])
      .filter(([, texts]) => texts.length);
  }

  // Those that need an instrument, as ticks do not. An empty sheet is taken to get what it requires.
  #readings() {
    const taken = this.#taken();
    if (taken.length) return taken.filter(([field]) => this.measured.includes(field));
    const isExpected = ({ name, required }) => required || this.sheet.alternatives?.[0]?.includes(name);
    return this.measured.filter(isExpected).map((field) => [field, []]);
  }

  // Today's date is not put over rows that all have their own, which may be of weeks ago.
  get #lacksDate() {
    return !this.form.find("date").value && !rowsAreDated(this.book, this.sample, this.sheet, this.condition);
  }

  #offer() {
    const { book } = this;
    const isBlank = (name) => this.form.find(name)?.isEmpty;
    if (!book.writable || !(this.#lacksDate || [...PEOPLE, "instruments"].some(isBlank))) return {};
    const { gear, date, ...offer } = offerFor(book, this, this.#readings());
    offer.instruments = this.#picked ?? offer.instruments;
    Object.assign(offer, this.#lacksDate && { date }, PEOPLE.some(isBlank) && { gear });
    return Object.fromEntries(Object.entries(offer).filter(([name, value]) => value && isBlank(name)));
  }

  #isPlain({ date, ...others }) {
    const { layout } = this.book;
    const isMe = ([name, value]) => PEOPLE.includes(name) && value === layout.user.name;
    const named = { measured_by: this.form.find("measured_by").value || layout.user.name, ...others };
    return today(layout) && (!date || date === today(layout)) && Object.entries(named).every(isMe);
  }

  #refreshOffer() {
    const offer = this.#offer();
    const [isOpen, isPlain, day] = [Object.keys(offer).length > 0, this.#isPlain(offer), today(this.book.layout)];
    this.#shown = JSON.stringify(offer);
    this.filler.hidden = !isOpen;
    setText(this.filler, say(isPlain ? "todayByMe" : "confirmHead"));
    this.element.classList.toggle("offering", isOpen);
    setText(this.#offered, isPlain || !isOpen ? "" : say("toConfirm", { head: this.#told(offer, day) }));
    if (!isOpen || !this.#taken().length) return redraw(this.foot, null, () => null);
    const codes = codesIn(offer.instruments);
    const readings = this.form.find("instruments")?.value === "" ? this.#readings() : [];
    const unsuited = codes.length ? readings.filter((reading) => !suit(this.book.layout, codes, reading)) : [];
    const warnings = [
      this.#registerNote(codes, offer.date),
      ...unsuited.map(([field]) => ({ tone: "warning", text: say("unsuited", field) })),
    ];
    const fields = readings.map(([field]) => field);
    const action = say(this.#lacksDate && !offer.date ? "confirmHead" : "confirmAndGoOn");
    const pick = (text) => {
      this.#picked = text;
      this.#refreshOffer();
    };
    redraw(this.foot, [offer, day, warnings, action, fields.map(({ name }) => name)], () => [
      h("p", this.#told({ ...offer, instruments: "" }, day)),
      h(".chips", this.#chips(codes, fields, pick)),
      warnings.map(drawNote),
      h(
        ".actions",
        button(say("changeHead"), () => this.#edit("measured_by")),
        button(action, () => this.#confirmAtFoot(), ".primary"),
      ),
    ]);
  }

  // Only on request, and only what was shown: midnight may have passed, or a colleague's head have come in.
  #confirm(isShown) {
    this.editor.commit();
    const offer = this.#offer();
    if (!isShown(offer)) return this.editor.changed();
    this.editor.write(Object.entries(offer).map(([name, text]) => ({ address: this.form.find(name).address, text })));
    this.#picked = undefined;
    this.refresh();
    if (this.#lacksDate) return this.#edit("date");
    return true;
  }

  #confirmAtTop() {
    const wasPlain = !this.#offered.textContent;
    if (!this.#confirm((offer) => (wasPlain ? this.#isPlain(offer) : JSON.stringify(offer) === this.#shown))) return;
    const isMeasured = this.sheet.kind !== "checks" || this.#readings().length > 0;
    const codes = codesIn(this.form.find("instruments")?.value);
    const isLacking = !codes.length || this.#readings().some((reading) => !suit(this.book.layout, codes, reading));
    this.details.open ||= isMeasured && this.#instruments.hasChildNodes() && isLacking;
  }

  #confirmAtFoot() {
    const shown = this.#shown;
    if (this.#confirm((offer) => JSON.stringify(offer) === shown)) this.onward.click();
  }

  #edit(name) {
    this.details.open = true;
    this.form.find(name).focus();
  }

  // The station's instruments that measure one of these fields. Any other can be typed by its code.
  #chips(codes, fields, choose) {
    const known = this.book.layout.instruments;
    const isOfUse = ({ quantities }) => fields.some(({ quantity }) => quantities.includes(quantity));
    const strangers = codes.filter((code) => !known.some((one) => one.code === code)).map((code) => ({ code }));
    return [...known.filter((one) => codes.includes(one.code) || isOfUse(one)), ...strangers].map(
      ({ code, name, range }) => {
        const isNamed = codes.includes(code);
        const onclick = () => choose((isNamed ? codes.filter((other) => other !== code) : [...codes, code]).join(", "));
        const pressed = { type: "button", "aria-pressed": String(isNamed), onclick };
        return h("button", pressed, name, h("small", dotted(code, range)));
      },
    );
  }

  #instrumentNote(value) {
    if (!value || !this.book.writable) return null;
    const isJudged = this.book.layout.register && this.#taken().length;
    return isJudged ? instrumentNote(this.book, this) : this.#registerNote(codesIn(value));
  }

  // What can be said of instruments that no stored reading has yet.
  #registerNote(codes, offeredDay) {
    const { layout } = this.book;
    const day = this.form.find("date").value || offeredDay || today(layout);
    const texts = codes.map((code) => {
      const known = layout.instruments.find((instrument) => instrument.code === code);
      return known
        ? day && !(known.valid_until >= day) && say("uncalibrated", { code, day })
        : say("unknownInstrument", { code });
    });
    return texts.some(Boolean) ? { tone: "warning", text: texts.filter(Boolean).join(" ") } : null;
  }
}
