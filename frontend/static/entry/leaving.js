// "Before you leave": what is missing, half filled or too few, each with a link to its cell.

import { sectionTitle } from "./contents.js";
import { h, link, redraw } from "./dom.js";
import { allDoubts } from "./doubts.js";
import { SECTIONS, hashOf, placeOf, tableLabel } from "./places.js";
import { allTallies, isTable } from "./progress.js";
import { dotted, say } from "./words.js";

export class Leaving {
  title = say("beforeYouLeave");
  element = h(".stack.leaving");

  constructor(book) {
    this.book = book;
  }

  refresh() {
    const { layout } = this.book;
    const all = allTallies(this.book).map(({ sheet, place, gaps, lacksHead }) => {
      return {
        section: sheet.section,
        isList: !isTable(sheet),
        label: tableLabel(layout, place),
        place,
        gaps,
        lacksHead,
      };
    });
    const listed = { open: all.filter(({ gaps }) => gaps.length), headless: all.filter(({ lacksHead }) => lacksHead) };
    const doubted = allDoubts(this.book).map((found) => doubtedSheet(layout, found));
    const isClear = !listed.open.length && !doubted.length;
    redraw(this.element, { ...listed, doubted }, ({ open, headless }) => [
      h(isClear ? "p.notice.notice-success" : "p.muted", say(open.length ? "leavingHelp" : "nothingMissing")),
      drawSection("doubts", doubted),
      SECTIONS.map((section) =>
        drawSection(
          section,
          open.filter((found) => found.section === section),
        ),
      ),
      headless.length && drawHeadless(headless),
      h("p", h(isClear ? "a.button.primary" : "a.button", { href: layout.urls.result }, say("seeResult"))),
    ]);
  }
}

function doubtedSheet(layout, { sample, sheet, doubts }) {
  const place = { sample, sheet: sheet.name };
  const gaps = doubts
    .filter(({ text }, index) => doubts.findIndex((other) => other.text === text) === index)
    .map(({ address, text }) => ({ text, column: "@head", ...placeOf(layout, address) }));
  return { label: tableLabel(layout, place), place, gaps };
}

function drawSection(section, open) {
  const line = ({ label, place, gaps, isList }) => {
    const links = gaps.map(({ text, ...within }) => h("li", link(text, hashOf({ ...place, ...within }))));
    const list = h("ul", links);
    const title = h("strong", link(label, hashOf(place)));
    const isLong = links.length > (isList ? 3 : 6);
    return h(
      "li",
      { "data-gap": hashOf(place) },
      title,
      isLong ? h("details", h("summary", say("stillOpen", { count: links.length })), list) : list,
    );
  };
  return (
    open.length &&
    h("section", { "data-section": section }, h("h3", sectionTitle(section)), h("ul.rows", open.map(line)))
  );
}

function drawHeadless(headless) {
  const links = headless.map(({ label, place }) => h("li", link(label, hashOf({ ...place, column: "@head" }))));
  return h("details", h("summary", dotted(say("headless"), String(links.length))), h("ul.links", links));
}
