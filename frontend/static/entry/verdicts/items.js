// Every item of every machine on one page, with what the counts by class would come to.

import { h, link, redraw } from "../dom.js";
import { resultOf } from "../engine/book.js";
import { packOf } from "../engine/pack.js";
import { hashOf, notableCondition, sheetOf } from "../places.js";
import { dotted, say } from "../words.js";
import { STANDINGS, described, drawFigure, drawStanding, sourceOf } from "./standing.js";

const TONES = { pass: ".notice-success", fail: ".notice-error" };

// Each result of an item's criteria, with the criterion's own keys.
export const resultsOf = (result, item) =>
  result.criteria[item].flatMap(({ results, ...criterion }) => results.map((one) => ({ ...criterion, ...one, item })));

export const itemLabel = (book, item) => `${item} ${packOf(book.layout.rules).items.get(item).label}`;

export class Items {
  title = say("allItems");
  element = h(".stack.all-items");

  constructor(book) {
    this.book = book;
  }

  refresh() {
    const { book } = this;
    const result = resultOf(book);
    if (!result) return redraw(this.element, null, () => h("p.notice", say("noRules")));
    const items = Object.keys(result.items).map((item) => describedItem(book, result, item));
    const { verdict, classes, stops } = result;
    const isDrifting = items.some(({ machines }) => machines.some(({ standing }) => standing === "drifting"));
    redraw(this.element, [items, verdict, classes, stops], () => [
      h("p.muted", say("onlyServerJudges")),
      h(
        `.notice${TONES[verdict] ?? ""}`,
        { "data-verdict": verdict },
        h("strong", say(`${verdict}Verdict`)),
        stops.map(({ sample, message }) => h("p", dotted(book.layout.machines[sample - 1].label, message))),
        Object.entries(classes).map(([grade, counted]) => h("p", say("classCount", { grade, ...counted }))),
        isDrifting && h("p", say("restsOnFew")),
      ),
      h("ul.rows", items.map(drawItem)),
      h("p", h("a.button", { href: hashOf({ sheet: "@leave" }) }, say("beforeYouLeave"))),
    ]);
  }
}

function describedItem(book, result, item) {
  const { layout } = book;
  const { joint } = packOf(layout.rules).items.get(item);
  const all = resultsOf(result, item).filter(({ outcome }) => outcome !== "n/a");
  const isLeftOut = result.deviations.some(({ code, subject }) => code === "unjudged" && subject === item);
  const machines = result.items[item].map((outcome, index) => {
    const own = all.filter(({ sample }) => joint || sample === index + 1);
    const lines = own.map((found) => {
      const [line, place] = [described(book, found), sourceOf(book, found)];
      const condition = notableCondition(layout, sheetOf(layout, place.sheet), found.condition);
      const whose = joint && layout.machines[found.sample - 1]?.label;
      return { ...line, label: dotted(line.label, whose, condition), href: hashOf(place), found };
    });
    const standings = lines.filter(({ found }) => found.judged).map(({ standing }) => standing);
    const order = outcome === "pending" ? [outcome] : STANDINGS;
    // Ticks that conform say nothing that the outcome does not, and of those still to make the first will do.
    const ticks = lines.filter(({ found }) => found.type === "check" && found.outcome !== "fail");
    const href = (lines.find(({ standing }) => standing !== "pass") ?? lines[0])?.href;
    return {
      label: joint ? say("jointly") : layout.machines[index].label,
      standing: order.find((standing) => standings.includes(standing)) ?? outcome.replace("n/a", isLeftOut ? "unjudged" : "na"),
      lines: lines.filter((line) => !ticks.includes(line)).map((line) => ({ ...line, found: null })),
      outcome,
      href,
    };
  });
  return { item, label: itemLabel(book, item), machines };
}

function drawItem({ item, label, machines }) {
  const drawMachine = ({ label: whose, outcome, standing, href, lines }) =>
    h(
      "div",
      { "data-outcome": outcome },
      h("p", href ? link(whose, href) : whose, drawStanding(standing, lines.some((line) => line.ofUsers && line.standing === standing))),
      lines.map((line) => h("a.figure-line", { href: line.href }, drawFigure(shownUnder(standing, line, lines)))),
    );
  return h("li", { "data-item": item }, h("h3", label), machines.map(drawMachine));
}

// A lone figure's standing is its machine's, and a good one needs no word of its own.
const shownUnder = (standing, line, lines) =>
  line.standing === "pass" || (lines.length === 1 && line.standing === standing) ? { ...line, standing: "" } : line;
