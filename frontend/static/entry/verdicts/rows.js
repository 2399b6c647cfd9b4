// What the engine makes of single rows, and of a column. A layout with no rules, cached long ago, has no figures.

import { isFinished } from "../advice.js";
import { signOfMean, splitBound } from "../bounds.js";
import { onRows } from "../engine/book.js";
import { divide, fraction, isNumber, mean, multiply, sqrt, variance, whole } from "../engine/numbers.js";
import { packOf } from "../engine/pack.js";
import { isOpen } from "../engine/ranges.js";
import { roundTo } from "../engine/rounding.js";
import { placesOf } from "../exact.js";
import { dotted, say, withUnit } from "../words.js";

const rulesOf = ({ layout: { rules } }, { name }) => rules && packOf(rules).sheets.get(name);
const onRow = (book, sheet, values, formula) => [onRows(book, sheet.name, [values], formula)].flat()[0];
const shown = (number, places) => (isNumber(number) ? roundTo(number, (10 ** -places).toFixed(places)) : "");

// By column, the optional cells that this row's other values make necessary. The row counts without them.
export function rowDemands(book, sheet, values) {
  const columns = rulesOf(book, sheet)?.columns;
  const isAsked = ({ name }) => {
    const formula = columns?.get(name)?.asked_when;
    return formula && onRow(book, sheet, values, formula) === true;
  };
  const demand = ({ name, label }) => [name, !values[name] && say("demanded", { label })];
  return Object.fromEntries(sheet.columns.filter(isAsked).map(demand));
}

// The rows that count towards the least number.
export function counted(book, sheet, rows) {
  const where = rulesOf(book, sheet)?.least?.where;
  if (!where || !rows.length) return rows;
  const counts = onRows(
    book,
    sheet.name,
    rows.map(({ values }) => values),
    where,
  );
  return rows.filter((_row, index) => counts[index] === true);
}

// What one row amounts to, such as the depth from ridged land's two columns. A row that the result leaves out has none.
const pointFigure = (book, sheet, values) =>
  rulesOf(book, sheet) && isFinished(sheet, { values }) ? onRow(book, sheet, values, sheet.figure.name) : null;

export function pointText(book, sheet, values) {
  const figure = pointFigure(book, sheet, values);
  return isOpen(figure) ? "?" : shown(figure, 2);
}

// Count, mean, SD and CV as text, of a column or else of the sheet's own figure: one place finer than the readings.
export function statistics(book, sheet, rows, field) {
  const texts = field ? rows.map(({ values }) => values[field.name]).filter(Boolean) : [];
  const numbers = field
    ? texts.map((text) => fraction(splitBound(text)[1]))
    : rows.map(({ values }) => pointFigure(book, sheet, values)).filter((found) => isNumber(found) || isOpen(found));
  const count = String(numbers.length);
  const places = field ? Math.min(Math.max(0, ...texts.map(placesOf)) + 1, 8) : 2;
  const sign = numbers.some(isOpen) ? null : signOfMean(texts);
  if (sign === null) return { count, mean: "?", isOpen: true };
  const middle = numbers.length ? mean(numbers) : null;
  if (sign) return { count, mean: sign + shown(middle, places), isOpen: true };
  const sd = numbers.length > 1 ? sqrt(variance(numbers)) : null;
  const cv = sd && divide(multiply(whole(100), sd), middle);
  return { count, mean: shown(middle, places), sd: shown(sd, places), cv: shown(cv, 1) };
}

export function statisticsLine({ count, mean: middle, sd }, unit) {
  return dotted(
    middle && `n ${count}`,
    middle && `${say("mean")} ${withUnit(middle, unit)}`,
    sd && `${say("sd")} ${sd}`,
  );
}
