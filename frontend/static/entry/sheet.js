// One sheet of one machine: what the standard asks, whose it is, its head, and its cells.

import { h, link } from "./dom.js";
import { clause } from "./form.js";
import { Head } from "./head.js";
import { Log } from "./log.js";
import { groupLabel, hashOf, notableCondition, sharedLabel } from "./places.js";
import { Points } from "./points.js";
import { conditionsOf, hasConditions, ownerOf, shownSheets, tallies } from "./progress.js";
import { Singles } from "./singles.js";
import { SheetFigures } from "./verdicts/sheet.js";
import { dotted, say } from "./words.js";

const BODIES = { points: Points, log: Log, singles: Singles, checks: Singles };

export class Sheet {
  // `table` is {sample, sheet, condition}; `machine` is the one being worked on, also while the sheet is the site's.
  constructor(editor, table, machine) {
    const { book } = editor;
    const { sample, sheet, condition } = table;
    Object.assign(this, { book, machine, ...table });
    this.title = sheet.label;
    const { label = sharedLabel(sheet), serial } = book.layout.machines[sample - 1] ?? {};
    this.subtitle = dotted(label, notableCondition(book.layout, sheet, condition), serial);
    this.next = this.#nextLink();
    this.head = new Head(editor, table, this.next);
    const series = book.series(sample, sheet, condition);
    this.body = series.length ? null : new BODIES[sheet.kind](editor, table, () => this.head.finish());
    this.figures = new SheetFigures(book, table);
    const choosers = h(".choosers", this.#owners(), hasConditions(sheet) && this.#conditions());
    const body = [this.body?.element ?? drawSeries(sheet, series), this.figures.element];
    this.element = h(".stack", this.#method(), choosers, this.head.element, body, this.head.foot, h(".actions", this.next));
  }

  refresh() {
    this.head.refresh();
    this.body?.refresh();
    this.figures.refresh();
  }

  open(place) {
    const isHere = ({ sheet, place }) => sheet === this.sheet && (place.condition || 1) === this.condition;
    const { count, wanted } = tallies(this.book, this.machine).find(isHere) ?? {};
    if (place.column === "@head") this.head.details.open = true;
    else this.body?.open(place, count > 0 && count >= wanted);
  }

  #method() {
    const { instruction, least, hints = [], form, applies, shared, columns } = this.sheet;
    if (!instruction && applies) return null;
    const helps =
      this.sheet.kind === "points"
        ? columns.filter(({ name, help }) => help && !this.sheet.alternatives.flat().includes(name))
        : [];
    return h(
      ".method.stack-tight",
      instruction && h("p", instruction, " ", clause(dotted(this.sheet.clause, form))),
      h(
        "ul",
        [least?.text, ...hints, ...helps.map(({ label, help }) => `${label}: ${help}`)]
          .filter(Boolean)
          .map((text) => h("li", text)),
      ),
      !applies && h("p.notice", say("notApplicable")),
      shared && this.sample > 0 && h("p.notice", say("ownSurvey")),
    );
  }

  #owners() {
    const { sheet, condition } = this;
    const samples = [...(sheet.shared ? [0] : []), ...this.book.layout.machines.map(({ number }) => number)];
    if (samples.length < 2 || (sheet.kind === "singles" && sheet.shared)) return null;
    const label = (sample) => this.book.layout.machines[sample - 1]?.label ?? sharedLabel(sheet);
    const owner = (sample) =>
      link(
        label(sample),
        hashOf({ sample, sheet: sheet.name, condition: hasConditions(sheet) && condition }),
        sample === this.sample,
      );
    return h(
      sheet.shared ? "nav.segments" : "nav.segments.on-phone",
      { "aria-label": say("whose") },
      samples.map(owner),
    );
  }

  #conditions() {
    const { layout, writable } = this.book;
    const numbers = [...new Set([...conditionsOf(this.book, this.sample).all, this.condition])].sort((a, b) => a - b);
    const to = (condition) => hashOf({ sample: this.sample, sheet: this.sheet.name, condition });
    const label = (number) => [say("condition", { number }), h("small", layout.conditions.named[number])];
    const another = numbers.at(-1) + 1;
    return h(
      "nav.segments",
      { "aria-label": say("conditions") },
      numbers.map((number) => link(label(number), to(number), number === this.condition)),
      writable &&
        another <= layout.limits.conditions &&
        h("a", { href: to(another), "aria-label": say("addCondition"), title: say("addCondition") }, "+"),
    );
  }

  #nextLink() {
    const sheets = shownSheets(this.book);
    const next = sheets[sheets.indexOf(this.sheet) + 1];
    if (!next) return h("a.button.onward", { href: hashOf({ sheet: "@leave" }) }, `${say("beforeYouLeave")} →`);
    const place = {
      sample: ownerOf(this.book, this.machine, next),
      sheet: next.name,
      condition: hasConditions(next) && hasConditions(this.sheet) && this.condition,
    };
    return h("a.button.onward", { href: hashOf(place) }, `${next.label} →`);
  }
}

function drawSeries(sheet, series) {
  const parts = series.map(({ group, rows }) => h("li", dotted(group && groupLabel(sheet, group), `n ${rows}`)));
  return h(".notice", h("p", say("series")), h("ul", parts.slice(0, 50)));
}
