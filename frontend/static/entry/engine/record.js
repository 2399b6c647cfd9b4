// From a book's cells to the record that is judged, as trials/entry/records.py assembles it on the server.

import { isFinished, readCell, withNets } from "./cells.js";
import { kept, packOf } from "./pack.js";
import { further } from "./unknown.js";

const NUMBERING = { type: "whole", positive: true };

// What the cell will hold once it is sent. Text that cannot be read never is, so the value before it stands.
function storedText(field, { items, stored }) {
  const texts = items.flatMap(({ status, value }) =>
    status === "invalid" ? [] : value && (readCell(field, value).value ?? []),
  );
  return texts.pop() ?? stored?.value;
}

function valuesOf(cells, fieldOf) {
  const texts = Object.entries(cells ?? {}).map(([name, cell]) => [
    name,
    fieldOf(name) && storedText(fieldOf(name), cell),
  ]);
  return Object.fromEntries(texts.filter(([, text]) => text));
}

function finishedRows(book, sample, sheet) {
  const fieldOf = (name) => sheet.columns.get(name) ?? (["condition", "pass", "piece"].includes(name) && NUMBERING);
  const [rows, keys] = [[], []];
  for (const [key, cells] of book.table(sample, sheet.name)) {
    const [, condition, group] = (!sheet.log && /^(\d+)\/(.*)\/\d+$/.exec(key)) || [];
    const values = valuesOf(cells, fieldOf);
    const row = { ...(condition && { condition }), ...(group && { [sheet.group]: group }), ...withNets(sheet, values) };
    if (Object.keys(values).length && isFinished(sheet, row)) keys[rows.push(row) - 1] = key;
  }
  return sheet.sequences && further.inOrder ? further.inOrder(rows, keys) : rows;
}

// A sheet is read when it is first asked for. Its rows are sorted only if a figure depends on their order.
function sheetsOf(book, pack, sample) {
  const [sheets, read] = [{}, new Map()];
  for (const [name, sheet] of pack.sheets) {
    const get = () => kept(read, name, () => finishedRows(book, sample, sheet));
    Object.defineProperty(sheets, name, { get, enumerable: true });
  }
  return sheets;
}

// The first parameter that an inspection opened from a request still lacks. Until it has them all, nothing is judged.
export const undeclared = ({ layout }) => layout.undeclared?.facts.find((name) => !layout.facts[name]);

export function recordOf(whole) {
  const book = undeclared(whole) ? { layout: whole.layout, copy: whole.copy, table: () => new Map() } : whole;
  const { rules, setup, plans, machines } = book.layout;
  const pack = packOf(rules);
  const singles = (sample, sheet, fieldOf) => valuesOf(book.table(sample, sheet).get(""), fieldOf);
  return {
    ...setup,
    plans,
    unread: book.copy.series,
    site: singles(0, "@site", (name) => pack.site.get(name)),
    sheets: sheetsOf(book, pack, 0),
    samples: machines.map(({ number }) => ({
      sheets: sheetsOf(book, pack, number),
      measures: singles(number, "@measures", (name) => pack.measures.get(name)),
      checks: singles(number, "@checks", () => ({ type: "flag" })),
    })),
  };
}
