// All that the result will hold against the work, as far as this device can know it.
// A line is {part, place, text, keys}: where it is listed, where it is mended, and what the server's result calls it.

import { isRefuted, lacksFinding, singleValues } from "../checks.js";
import { allDoubts, detailDoubts } from "../doubts.js";
import { frameOf, resultOf } from "../engine/book.js";
import { optionalChecks } from "../engine/limits.js";
import { fieldAt, placeOf, rowLabel, sheetOf } from "../places.js";
import { isLost } from "../recovery/marks.js";
import { itemLabel, resultsOf } from "../verdicts/items.js";
import { described, shownAt, sourceOf } from "../verdicts/standing.js";
import { dotted, say } from "../words.js";
import { instrumentFaults } from "./instruments.js";
import { engineLines, factPlace, sheetLines } from "./lines.js";
import { ofParticulars } from "./particulars.js";

const tableKey = ({ sample, sheet, condition }) => [sample || 0, sheet, condition || 0].join("|");

const OF_THE_READINGS = [held, failing, doubted, engineLines, sheetLines, ofInstruments, failedChecks];
const SOURCES = [...OF_THE_READINGS, ofParticulars, ofTheStation];
const linesOf = (book, source) => book.derived(`findings ${SOURCES.indexOf(source)}`, () => [...source(book)]);

// Works them out a piece at a time, so that a key is never kept waiting for all. False if the book changes meanwhile.
export async function prepareFindings(book) {
  const { derived } = book;
  for (const source of SOURCES) {
    linesOf(book, source);
    await new Promise((resume) => setTimeout(resume));
    if (book.derived !== derived) return false;
  }
  return true;
}

export function findingsOf(book) {
  return book.derived("findings", () => {
    const lines = new Map();
    for (const source of SOURCES) {
      for (const { key, ...line } of linesOf(book, source)) {
        const same = [line.part, tableKey(line.place), line.text].join("|");
        if (!lines.has(same)) lines.set(same, { ...line, keys: [] });
        if (key && !lines.get(same).keys.includes(key)) lines.get(same).keys.push(key);
      }
    }
    return [...lines.values()];
  });
}

// Whether something is still to be taken on a sheet.
export const hasGaps = (book, table) =>
  findingsOf(book).some(({ part, place }) => part === "gaps" && tableKey(place) === tableKey(table));

// For the list of sheets: a sheet's gaps count once, and so does what is said of instruments on many sheets.
export const openCount = (book) =>
  new Set(findingsOf(book).map(({ part, place, text }) => (part === "gaps" ? tableKey(place) : part + text))).size;

function* held(book) {
  const unsent = book.outbox.unsent(book.id);
  const count = unsent.filter(isLost).length;
  if (count) yield { part: "held", place: { sheet: "@unsent" }, text: say("serverLost", { count }) };
  for (const item of unsent.filter((one) => one.status !== "waiting" && !isLost(one))) {
    const isAtCell = item.kind === "reading" && item.status !== "locked";
    const place = isAtCell ? { column: "@head", ...placeOf(book.layout, item) } : { sheet: "@unsent" };
    const cell =
      isAtCell && dotted(rowLabel(sheetOf(book.layout, place.sheet), place.row), fieldAt(book.layout, item).label);
    const why = item.status === "conflict" ? say("heldConflict") : item.message || say("needsReason");
    yield { part: "held", place, text: dotted(cell, why) };
  }
}

function* failing(book) {
  const result = resultOf(book);
  for (const { sample, message } of result?.stops ?? [])
    yield { part: "failing", place: shownAt(book, { sample, sheet: "failures" }), text: message, key: "stop" };
  for (const item of Object.keys(result?.items ?? {})) {
    const failed = resultsOf(result, item).filter(({ outcome, judged }) => judged && outcome === "fail");
    const isToldByItsFigure = ({ name, sample }) =>
      failed.some((other) => other.check === name && other.sample === sample);
    for (const found of failed.filter((one) => !isToldByItsFigure(one))) {
      const { label, figure, limit, standing, ofUsers, remark } = described(book, found);
      const measured = [label, figure, figure && limit && `(${limit})`].filter(Boolean).join(" ");
      const title = itemLabel(book, item);
      const text = dotted(
        title.endsWith(label) ? item : title,
        measured,
        standing === "drifting" && say(ofUsers ? "earlyUsers" : "earlyStanding"),
        remark,
      );
      yield { part: "failing", place: sourceOf(book, found), text, key: `fail ${item}` };
    }
  }
}

function* doubted(book) {
  for (const { code, subject, fact, text } of detailDoubts(book))
    yield { part: "doubts", place: factPlace(fact), text, key: `${code} ${subject}` };
  for (const { code, subject, address, text } of allDoubts(book).flatMap(({ doubts }) => doubts)) {
    const place = { column: "@head", ...placeOf(book.layout, address) };
    yield { part: "doubts", place, text, key: `${code} ${subject}` };
  }
}

function* ofInstruments(book) {
  const { machines, sheets } = book.layout;
  for (const sample of [0, ...machines.map(({ number }) => number)]) {
    for (const { code, subject, place, text } of sheets.flatMap((sheet) => instrumentFaults(book, sample, sheet)))
      yield { part: "instruments", place, text, key: `${code} ${subject}` };
  }
}

// A check that is ticked as failed must say what was found. One that this inspection does not judge may be a slip.
function* failedChecks(book) {
  const result = resultOf(book);
  if (!result) return;
  const judged = Object.keys(result.items).flatMap((item) => resultsOf(result, item));
  for (const { number: sample } of book.layout.machines) {
    const frame = frameOf(book, sample);
    const deviating = optionalChecks(book.layout.setup.kind, frame);
    for (const check of sheetOf(book.layout, "@checks").columns) {
      const { name, label } = check;
      if (!isRefuted(book, sample, check) && singleValues(book, sample, "@checks")[name] !== "false") continue;
      const place = { sample, sheet: "@checks", column: name };
      const isOwn = (found) => found.type === "check" && found.name === name && found.sample === sample;
      if (deviating.includes(name) || judged.some(isOwn)) {
        if (!lacksFinding(book, sample, check)) continue;
        yield { part: "departures", place, text: dotted(label, say("noFinding")), key: `no_finding ${name}` };
      } else if (!frame.pack.checks.get(name).optional)
        yield { part: "remarks", place, text: dotted(label, say("unjudgedCheck")), key: `check ${name}` };
    }
  }
}

const FACTS = { serial: "samples.1.serial", made_on: "samples.1.made_on", lot_size: "lot.size" };

function* ofTheStation({ layout: { known = {} } }) {
  for (const [part, entries = []] of Object.entries({ departures: known.deviations, remarks: known.warnings })) {
    for (const { code, subject, text } of entries) {
      const place = factPlace(code === "product" ? `product.${subject}` : (FACTS[subject] ?? subject));
      yield { part, place, text, key: `${code} ${subject}` };
    }
  }
}
