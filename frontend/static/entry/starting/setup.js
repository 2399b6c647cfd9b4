// The serial numbers, details and product of the open inspection. Each is kept as soon as the person leaves its field.

import { drawNote } from "../cell.js";
import { arrange, h, keeper, redraw } from "../dom.js";
import { correctStart, startsOf } from "../sending/setup.js";
import { say } from "../words.js";
import { shownFact } from "./designation.js";
import { editFacts, editsOf, seen } from "./facts.js";
import { FactsForm } from "./form.js";
import { restock, stocked } from "./stock.js";

// In the field it is mostly a serial number that is to be put in.
function machinesFirst(layout) {
  const isMachines = ({ fields }) => fields[0].name.startsWith("samples.");
  return { ...layout, form: [...layout.form].sort((a, b) => isMachines(b) - isMachines(a)) };
}

export class Setup {
  title = say("setupTitle");
  element = h(".stack");
  // Each edit changes the layout, and the form must not be taken from under the person's fingers.
  followsLayout = true;
  #forms = keeper();
  #notes = h(".notes");
  #form;

  constructor(book) {
    this.book = book;
    // Safari tells no field that it has lost the focus when Back removes it.
    addEventListener("hashchange", () => this.settle(), { once: true });
  }

  open({ column }) {
    this.#form?.open(column);
  }

  refresh() {
    const { layout, id, writable } = this.book;
    if (!layout.form) return arrange(this.element, h("p.notice.notice-info", say("setupNotHeld")));
    const before = this.#form;
    this.#form = this.#forms(JSON.stringify(layout.form), () => new FactsForm(machinesFirst(layout), id, this));
    this.#form.element.disabled = !writable;
    const isUnknown = this.#refusedStart?.place === "edition";
    const actions = [[say("useCurrentEdition"), () => this.#useCurrentEdition()]];
    redraw(this.#notes, isUnknown ? { tone: "warning", text: say("editionGone"), actions } : null, drawNote);
    arrange(this.element, this.#notes, this.#form.element);
    // What was being typed when a page closed is in sight again, and is kept like anything else.
    if (!before) queueMicrotask(() => this.settle());
    this.#form.refresh();
  }

  get #refusedStart() {
    return startsOf(this.book.outbox, this.book.id).find(({ status }) => !["waiting", "lost"].includes(status));
  }

  facts() {
    const edits = editsOf(this.book).map(({ fact, value }) => [fact, value]);
    return { ...this.book.layout.facts, ...Object.fromEntries(edits) };
  }

  seen(name) {
    return seen(this.book, name);
  }

  settle() {
    const form = this.#form;
    if (!form || !this.book.writable) return;
    const facts = this.facts();
    const sound = form.read().filter(({ field, fault }) => form.typed[field.name] && !fault);
    const changed = sound.filter(({ field, value }) => value !== (facts[field.name] ?? ""));
    this.#edit(changed.map(({ field, value, noted }) => ({ field, value, ...noted })));
    form.take(sound.map(({ field }) => field.name));
  }

  #edit(changes) {
    if (!changes.length) return;
    editFacts(this.book, changes);
    if (this.#refusedStart) correctStart(this.book.outbox, this.#refusedStart, { url: this.book.layout.urls.start });
  }

  noteOn(field) {
    const start = this.#refusedStart;
    if (start?.place === field.name) return { tone: "error", text: start.message };
    const last = editsOf(this.book, field.name).at(-1);
    if (!["conflict", "invalid"].includes(last?.status)) return null;
    const stored = last.stored?.value ?? this.book.layout.facts[field.name];
    const [mine, theirs] = [last.value, stored].map((value) => shownFact(field, value) || say("blank"));
    const giveUp = [say("keep", { value: theirs }), () => this.book.outbox.change([], editsOf(this.book, field.name))];
    if (last.status === "invalid") return { tone: "error", text: last.message, actions: [giveUp] };
    const insist = () => this.#edit([{ field, value: last.value, ...this.seen(field.name) }]);
    const told = { mine, theirs, author: last.stored.author || say("aColleague"), name: last.handed?.name };
    const text = say(last.handed ? "handedConflict" : "factConflict", told);
    return { tone: "error", text, actions: [[say("keep", { value: mine }), insist], giveUp] };
  }

  async #useCurrentEdition() {
    const { outbox, layout } = this.book;
    await restock(outbox, true);
    const current = (await stocked())?.standards.find(({ key }) => key === layout.rules.key);
    if (!current || !this.#refusedStart) return;
    // The sheets stay as they are until the server answers with its own.
    correctStart(outbox, this.#refusedStart, { url: layout.urls.start, edition: current.edition });
  }
}
