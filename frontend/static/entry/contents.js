// The list of sheets, each with how far it has come.

import { h, link, redraw } from "./dom.js";
import { filesOf } from "./files.js";
import { hasGaps, openCount } from "./findings/all.js";
import { SECTIONS, hashOf } from "./places.js";
import { isTable, shownSheets, tallies } from "./progress.js";
import { say, withUnit } from "./words.js";

export const sectionTitle = (section) => say(`${section}Section`);

export function contents(element, book, machine, current, unplaced) {
  const sheets = shownSheets(book);
  const found = tallies(book, machine);
  const entries = sheets.map((sheet) =>
    entry(
      book,
      sheet,
      found.filter((tally) => tally.sheet === sheet),
    ),
  );
  const open = openCount(book) + Math.sign(unplaced.length);
  const extras = [
    { name: "@leave", label: say("beforeYouLeave"), status: open ? "begun" : "done", count: open ? String(open) : "" },
    { name: "@setup", label: say("setupTitle"), status: "", count: "" },
    { name: "@items", label: say("allItems"), status: "", count: "" },
    { name: "@files", label: say("files"), status: "", count: String(filesOf(book).length || "") },
  ].map((extra) => ({ ...extra, href: hashOf({ sheet: extra.name }) }));
  redraw(element, [entries, extras, machine, current, book.layout.tag], () =>
    draw(book.layout, entries, extras, machine, current),
  );
}

function entry(book, sheet, found) {
  const [count, wanted] = ["count", "wanted"].map((key) => found.reduce((all, tally) => all + tally[key], 0));
  const open = found.find(({ place }) => hasGaps(book, place));
  const { run } = found[0];
  const ratio = wanted > count && (sheet.least || !isTable(sheet)) ? `${count}/${wanted}` : String(count || "");
  return {
    ...{ name: sheet.name, label: sheet.label, section: sheet.section, href: hashOf((open ?? found[0]).place) },
    status: open ? (count ? "begun" : "todo") : count ? "done" : "optional",
    count: run?.length ? withUnit(`${run.done}/${run.length}`, run.unit) : ratio,
  };
}

function draw(layout, entries, extras, machine, current) {
  const item = ({ name, label, href, status, count }) => {
    const mark = status && status !== "optional" && h("span.unseen", say(`${status}Status`));
    const tail = h("small", count || (status === "optional" ? say("optional") : ""));
    return h(
      "li",
      h("a", { href, "data-status": status, "aria-current": name === current && "page" }, h("span", label), mark, tail),
    );
  };
  const switches = layout.machines.map(({ number, label, serial }) =>
    link([label, h("small", serial)], hashOf({ sample: number }), number === machine),
  );
  const sections = SECTIONS.map((section) => {
    const listed = entries.filter((found) => found.section === section);
    return listed.length && [h("h2", sectionTitle(section)), h("ul", listed.map(item))];
  });
  return [
    h("ul", extras.map(item)),
    switches.length > 1 && h(".segments.machines", switches),
    sections.filter(Boolean).flat(),
  ];
}
