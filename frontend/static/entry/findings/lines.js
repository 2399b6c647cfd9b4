// What the engine finds missing or out of order, as lines for a person.

import { dueRetest, retestText, retestable, rowFaults } from "../advice.js";
import { figureNote, figuresOf, singleValues } from "../checks.js";
import { resultOf } from "../engine/book.js";
import { references } from "../engine/pack.js";
import { fieldOf, groupLabel, naturally, rowLabel, sheetOf } from "../places.js";
import { allTallies, countOf, isTable, sizesOf } from "../progress.js";
import { brokenRules, ruleText } from "../verdicts/notes.js";
import { rowDemands } from "../verdicts/rows.js";
import { figureText, labelOf, shownAt, sourceOf } from "../verdicts/standing.js";
import { dotted, say } from "../words.js";

export const factPlace = (column) => ({ sheet: "@setup", column });
const gap = (place, text) => ({ part: "gaps", place, text });
const departure = (place, text) => ({ part: "departures", place, text });

export function* engineLines(book) {
  const { missing = [], deviations = [] } = resultOf(book) ?? {};
  for (const found of missing) yield { ...missingLine(book, found), key: `missing ${found.name}` };
  for (const found of deviations) {
    for (const line of [DEVIATIONS[found.kind](book, found)].flat())
      yield { ...line, key: `${found.code} ${found.subject}` };
  }
}

// Rows that are half filled or have a retest due; and what is short where the engine cannot tell.
export function* sheetLines(book) {
  for (const { sheet, place, count, wanted } of allTallies(book)) {
    const rows = isTable(sheet) ? book.rows(place.sample, sheet, place.condition) : [];
    const at = ({ key }, column, text) => gap({ ...place, row: key, column }, dotted(rowLabel(sheet, key), text));
    for (const row of rows) {
      const [fault] = Object.entries(rowFaults(sheet, row.values));
      const demand = Object.entries(rowDemands(book, sheet, row.values)).find(([, text]) => text);
      if (fault) yield { ...at(row, ...fault), key: `unfinished ${sheet.name}` };
      else if (demand) yield { ...at(row, ...demand), key: `missing ${sheet.name}`, isDemand: true };
    }
    for (const row of retestable(sheet, rows)) {
      if (dueRetest(sheet, row)) yield at(row, dueRetest(sheet, row), retestText(sheet));
    }
    const isCountedOnly = !book.layout.rules || book.series(place.sample, sheet, place.condition).length;
    if (!isCountedOnly || wanted <= count) continue;
    if (count && sheet.least) yield { ...shortLine(book, place), key: `too_few ${sheet.name}` };
    else yield gap(place, count ? say("stillOpen", { count: wanted - count }) : say("noReadings"));
  }
}

// A sheet without readings, or a single reading that is not taken, is one line however many things wait for it.
function untaken(book, found) {
  const [place, sheet] = [shownAt(book, found), sheetOf(book.layout, found.sheet)];
  if (!isTable(sheet)) return gap(place, fieldOf(sheet, found.column).label);
  const isBegun = book.rows(place.sample, sheet, place.condition).length;
  return gap({ ...place, column: undefined }, say(isBegun ? "noWholeRow" : "noReadings"));
}

function missingLine(book, found) {
  const { type, name, why, sample } = found;
  if (type === "sheet") return untaken(book, { ...found, sheet: name });
  if (type === "site") return untaken(book, { sample: 0, sheet: "@site", column: name });
  if (why) return gap(sourceOf(book, found), dotted(labelOf(book, found), say(`${why}Why`)));
  if (type === "check" || type === "measure") return untaken(book, { ...found, sheet: `@${type}s`, column: name });
  if (type === "run_h") return gap(factPlace(name), say("noRunLength"));
  if (type === "product") return gap(factPlace(`product.${name}`), say("required", { label: labelOf(book, found) }));
  const { run } = resultOf(book);
  return gap(sourceOf(book, found), say("runStandsAt", { ...run, done: run.machines[sample - 1].display }));
}

function shortLine(book, place) {
  const sheet = sheetOf(book.layout, place.sheet);
  const sizes = sizesOf(book, place.sample, sheet, place.condition);
  const inGroup = (group) => say("takenIn", { group: groupLabel(sheet, group), count: sizes.get(group) });
  const found =
    sheet.least.groups && sizes.size && sizes.size <= 8
      ? dotted(...[...sizes.keys()].sort(naturally).map(inGroup))
      : say(sheet.section === "survey" ? "asked" : "taken", { count: countOf(sizes) });
  return gap(place, say("tooFew", { found, least: sheet.least.text }));
}

const DEVIATIONS = {
  rows: (book, found) => shortLine(book, shownAt(book, found)),

  hole: (book, found) =>
    gap(
      { ...shownAt(book, found), row: found.row },
      dotted(rowLabel(sheetOf(book.layout, found.sheet), found.row), found.message),
    ),
  gap: (book, found) =>
    departure(found.sheet ? shownAt(book, found) : factPlace(`product.${found.field ?? "model"}`), found.message),

  conditions: (book, found) => found.sheets.map((sheet) => untaken(book, { ...found, sheet })),

  omitted(book, found) {
    const [place, sheet] = [shownAt(book, found), sheetOf(book.layout, found.sheet)];
    const [first] = found.columns?.length ? book.rows(place.sample, sheet, place.condition) : [];
    if (!first) return untaken(book, found);
    const column = found.columns.find((name) => !first.values[name]);
    return gap({ ...place, row: first.key, column }, say("required", { label: found.label ?? sheet.label }));
  },

  site(book, found) {
    const { subject: name, sample, display, limit, unit } = found;
    const [place, label] = [sourceOf(book, { name, sample }), labelOf(book, { name })];
    if (!display) return untaken(book, place);
    const text = limit ? say("limit", { limit: figureText(book, { name, unit }, limit) }) : say("limitUnknownWhy");
    return departure(place, dotted(`${label} ${figureText(book, { name, unit }, display)}`, text));
  },

  lot: (_book, found) =>
    departure(
      factPlace("lot.size"),
      say(found.agreed ? "lotNotAgreed" : found.size ? "lotOutside" : "lotUnstated", found),
    ),

  check(book, found) {
    const [place, check] = [shownAt(book, found), fieldOf(sheetOf(book.layout, found.sheet), found.column)];
    if (!found.isOpen) return departure(place, dotted(check.label, say("uncoveredCheck")));
    const values = singleValues(book, found.sample, "@measures");
    return figuresOf(book.layout, check).flatMap((field) => {
      const { tone, text } = figureNote(field, values[field.name], book, found.sample) ?? {};
      return tone === "warning" ? gap({ ...place, column: field.name }, dotted(field.label, text)) : [];
    });
  },

  rule(book, found) {
    const [place, sheet] = [shownAt(book, found), sheetOf(book.layout, found.sheet)];
    const broken = sheet && brokenRules(book, { ...found, sheet }).find(({ rule }) => rule.message === found.message);
    // A rule that an answer was not given is told by the line that asks for it.
    const isAsked = ({ place: at }) =>
      at.sample === place.sample && references(broken?.rule.when).includes(`${at.sheet}.${at.column}`);
    const asked = [...sheetLines(book)].find((line) => line.isDemand && isAsked(line));
    if (asked) return asked;
    const { row, column = found.column } = broken?.cells[0] ?? {};
    return departure({ ...place, row, column }, ruleText(found.message, found.isOpen));
  },
};
