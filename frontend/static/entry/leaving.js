// "Before you leave": all that the result will hold against the work, each with a link to where it is mended.

import { h, link, redraw } from "./dom.js";
import { resultOf } from "./engine/book.js";
import { findingsOf } from "./findings/all.js";
import { SECTIONS, hashOf, sheetOf, tableLabel } from "./places.js";
import { allTallies } from "./progress.js";
import { recall, user } from "./settings.js";
import { canSay, dotted, say } from "./words.js";

const PARTS = ["held", "failing", "doubts", "departures", ...SECTIONS, "facts", "instruments", "remarks"];
const MOST_UNFOLDED = 4;

export class Leaving {
  title = say("beforeYouLeave");
  element = h(".stack.leaving");

  constructor(book, wedge) {
    Object.assign(this, { book, wedge });
  }

  // What an instrument sent while no cell could take it. It most likely belongs on the sheet that was open last.
  #unplaced() {
    const { book, wedge } = this;
    if (!wedge?.unplaced.length) return [];
    const place = recall(`${user}.place.${book.id}`) ?? { sheet: book.layout.sheets[0].name };
    return [{ part: "held", place, text: say("unplacedChoose", { values: wedge.unplaced.join(", ") }), keys: [] }];
  }

  refresh() {
    const { book } = this;
    const { layout } = book;
    const lines = [...this.#unplaced(), ...findingsOf(book)].map((line) => described(layout, line));
    lines.sort((a, b) => a.order - b.order);
    const headless = allTallies(book)
      .filter(({ lacksHead }) => lacksHead)
      .map(({ place }) => [tableLabel(layout, place), hashOf({ ...place, column: "@head" })]);
    const isWhole = resultOf(book)?.unknown === false && Boolean(layout.register);
    const isClear = isWhole && lines.every(({ part }) => part === "failing" || part === "remarks");
    redraw(this.element, [lines, headless, isWhole], () => [
      h(
        isClear && !lines.length ? "p.notice.notice-success" : "p.muted",
        say(isClear ? "nothingMissing" : "leavingHelp"),
      ),
      !isWhole && h("p.notice", say("notAllChecked")),
      PARTS.map((part) =>
        drawPart(
          part,
          lines.filter((line) => line.part === part),
        ),
      ),
      headless.length &&
        h(
          "details",
          h("summary", dotted(say("headless"), String(headless.length))),
          h(
            "ul.links",
            headless.map(([label, href]) => h("li", link(label, href))),
          ),
        ),
      isWhole && h("p.small.muted", say("serverOnly")),
      h(
        ".actions",
        h("a.button", { href: hashOf({ sheet: "@items" }) }, say("allItems")),
        book.writable && h("a.button", { href: hashOf({ sheet: "@unsent" }) }, say("withColleague")),
        layout.urls.result &&
          h(isClear ? "a.button.primary" : "a.button", { href: layout.urls.result }, say("seeResult")),
      ),
    ]);
  }
}

// What is said of instruments is mostly the same on many sheets, so there the sheets stand under the words.
function described(layout, { part, place, text, keys }) {
  const { sample = 0, sheet: name, condition } = place;
  const sheet = sheetOf(layout, name);
  const titles = { "@unsent": "unsentTitle", "@items": "allItems" };
  const label = sheet ? tableLabel(layout, place) : say(titles[name] ?? "factsSection");
  const table = hashOf({ sample, sheet: name, condition });
  return {
    part: part === "gaps" ? (sheet?.section ?? "facts") : part,
    ...(part === "instruments" ? { title: text, text: label } : { title: label, table, text }),
    ...{ href: hashOf(place), keys, order: (sample * 1000 + layout.sheets.indexOf(sheet)) * 100 + (condition || 0) },
  };
}

// Brief on the many sheets that are still to do. A key is a deviation's code and subject.
function graveNote(lines, isBrief) {
  const names = lines.flatMap(({ keys }) => keys).flatMap((key) => [key, key.split(" ")[0]]);
  const reasons = names.filter((name) => canSay(`${name}Grave`)).map((name) => say(`${name}Grave`));
  const why = [...new Set(reasons)].join(" ");
  const mark = h("span.outcome.outcome-grave", { title: why }, say("grave"));
  return reasons.length > 0 && h("p.small", mark, !isBrief && h("span.muted", ` ${why}`));
}

function drawPart(part, lines) {
  const drawGroup = (title) => {
    const own = lines.filter((line) => line.title === title);
    const list = h(
      "ul",
      own.map(({ text, href, keys }) => h("li", { "data-finding": keys.join() }, link(text, href))),
    );
    const [{ table }] = own;
    const isGaps = SECTIONS.includes(part);
    const summary = h("summary", say(isGaps ? "stillOpen" : "placeCount", { count: own.length }));
    const isFolded = own.length > (isGaps || !table ? MOST_UNFOLDED : 3 * MOST_UNFOLDED);
    const body = isFolded ? h("details", summary, list) : list;
    const grave = part !== "remarks" && graveNote(own, isGaps);
    return h(
      "li",
      { "data-gap": isGaps && table },
      h("strong", table ? link(title, table) : title),
      grave ? h("div", body, grave) : body,
    );
  };
  const titles = [...new Set(lines.map(({ title }) => title))];
  return (
    lines.length &&
    h("section", { "data-section": part }, h("h3", say(`${part}Section`)), h("ul.rows", titles.map(drawGroup)))
  );
}
