// The figures that the open sheet feeds: all of them under its cells, and the gravest above the keypad.

import { afterNextFrame, h, redraw } from "../dom.js";
import { figuresOf } from "../engine/book.js";
import { further } from "../engine/unknown.js";
import { dotted, say } from "../words.js";
import { brokenRules } from "./notes.js";
import { STANDINGS, described, drawFigure } from "./standing.js";

const LULL_MS = 150;
const LONGEST_WAIT_MS = 1500;
let typedAt = -Infinity;

addEventListener("input", () => (typedAt = performance.now()), true);

// Keys that come thick and fast are shown first, but a long stream does not hold the work back for ever.
function inLull(work, latest = performance.now() + LONGEST_WAIT_MS) {
  const pauseMs = Math.min(typedAt + LULL_MS, latest) - performance.now();
  if (pauseMs > 0) setTimeout(() => inLull(work, latest), pauseMs);
  else afterNextFrame(work);
}

export class SheetFigures {
  element = h("section.fed", { hidden: true });
  // The dock shows it while one of the sheet's cells is in hand.
  glance = h("p.glance.figure-line");
  #isDue = false;

  constructor(book, { sample, sheet, condition }) {
    Object.assign(this, { book, table: { sample, sheet, condition } });
  }

  // Never between a key and its paint.
  refresh() {
    if (this.#isDue || !this.book.layout.rules || this.table.sheet.kind === "checks") return;
    this.#isDue = true;
    inLull(() => {
      this.#isDue = false;
      if (this.element.isConnected) this.#draw();
    });
  }

  #draw() {
    const { book, table } = this;
    const { sample, sheet, condition } = table;
    const isSingles = sheet.kind === "singles";
    const found = figuresOf(book, { sample, sheet: sheet.name, condition }).filter(
      ({ check, display, outcome }) => !check && (display || (!isSingles && outcome && outcome !== "n/a")),
    );
    // The site's survey feeds each machine's figures, and a machine's own sheet may feed each of its conditions.
    const lines = found.map((one) => {
      const line = described(book, one);
      const whose = one.sample !== sample && book.layout.machines[one.sample - 1]?.label;
      const isOfSeveral = found.some((other) => other.name === one.name && other.condition !== one.condition);
      const label = dotted(line.label, whose, isOfSeveral && say("condition", { number: one.condition }));
      return { ...line, label, name: one.name };
    });
    const rules = brokenRules(book, table).filter(({ cells }) => !cells.length);
    rules.push(...(further.holeNotes?.(book, table) ?? []));
    this.element.hidden = !lines.length && !rules.length;
    redraw(this.element, [lines, rules], () => [
      h("h3", say("figuresFed")),
      h(
        "ul",
        lines.map((line) => h("li.figure-line", { "data-figure": line.name }, drawFigure(line))),
      ),
      rules.map(({ text }) => h("p.notice.notice-warning", text)),
    ]);
    const gravity = ({ standing, isAside }) => (isAside ? STANDINGS.length : STANDINGS.indexOf(standing));
    const [gravest] = lines.filter(({ figure, limit }) => figure && limit).sort((a, b) => gravity(a) - gravity(b));
    const brief = (line) => (line.isAside ? { standing: "", remark: say("notJudgedHere") } : { remark: "" });
    redraw(this.glance, (!isSingles && gravest) || null, (line) => line && drawFigure({ ...line, ...brief(line) }));
  }
}
