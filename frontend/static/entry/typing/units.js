// What an instrument sends around its number, and exact conversion by the layout's table of units.

import { ONE, exact, placesOf, rounded, shortest } from "../exact.js";

// "ST,GS," and "US,+" (A&D and its kind), "S S" and "S D" (MT-SICS), "N" and "G" (Sartorius), "01A" (Mitutoyo).
const HEADER =
  /^(?:(ST|US)\s*,\s*(?:(?:GS|NT)\s*,?)?|S +([SD]) |(?:GS|[NW]T|[GN]W?)(?=[\s:,+-])[:,]?|0\dA(?=[+-]))\s*/i;
// After the unit may come a mark for net or gross, "S" for settled, and "?" or "U" while the balance has not.
const READING =
  /^([+-]?)\s*([\d.,]*\d\.?(?:[eE][+-]?\d+)?)\s*([^\d\s?][^?]*?(?= +(?:[NGSU]|NET)$| *\?|$))?\s*([?U])?[ NGETS]*$/;

// {number, unit, isUnstable}, or null for text that is no reading.
export function unframed(text) {
  const [header = "", state, sicsState] = HEADER.exec(text) ?? [];
  const [found, sign, digits, unit = "", doubt] = READING.exec(text.slice(header.length)) ?? [];
  const isUnstable = Boolean(doubt) || /^(US|D)$/i.test(state ?? sicsState ?? "");
  return found ? { number: sign + digits, unit: unit.trim(), isUnstable } : null;
}

// As trials/importing/spreadsheets/units.py folds it.
const spelling = (text) =>
  text
    .replaceAll("º", "°")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s·•∙⋅・.*×^]/g, "");

// A layout from before there was a table knows only a column's own unit.
export function unitNamed({ units = [] }, text) {
  const [symbol, kind, above, below] = units.find((unit) => unit[4].includes(spelling(text))) ?? [];
  return symbol && { symbol, kind, above: BigInt(above), below: BigInt(below) };
}

export const isSameUnit = (layout, one, other) =>
  spelling(unitNamed(layout, one)?.symbol ?? one) === spelling(unitNamed(layout, other)?.symbol ?? other);

// With as many significant digits as were read, or more. Null if the result has no last digit.
export function converted(text, from, to) {
  const [above, below] = [from.above * to.below, from.below * to.above];
  if ((exact(text) * above) % below) return null;
  const number = (exact(text) * above) / below;
  const shift = String((ONE * above) / below).length - String(ONE).length;
  return rounded(number, Math.min(40, Math.max(placesOf(shortest(number, 40)), placesOf(text) - shift)));
}
