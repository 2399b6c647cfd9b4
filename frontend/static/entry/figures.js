// Provisional figures for the field. The server computes the real ones; nothing here is held against a limit.

import { isFinished } from "./advice.js";
import { exact, over, placesOf, rounded, scatter, sum, times } from "./exact.js";
import { fieldOf } from "./places.js";
import { dotted, say, withUnit } from "./words.js";

const OPERATORS = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": times, "/": over, "==": (a, b) => a === b };

// A tree of frontend/entry/previews.py, on one row's values; `sum` runs over `rows`. Null if an input is absent.
function work([form, ...parts], sheet, values, rows) {
  if (form === "number") return exact(parts[0]);
  if (form === "text") return parts[0];
  if (form === "column") {
    const field = fieldOf(sheet, parts[0]);
    const text = values[field.name] ?? field.default ?? null;
    return field.type === "choice" ? text : exact(text);
  }
  if (form === "sum") return sum(rows.map((row) => work(parts[0], sheet, row.values) ?? 0n));
  const operands = parts.map((part) => work(part, sheet, values, rows));
  if (form === "otherwise") return operands.find((operand) => operand !== null) ?? null;
  if (operands.includes(null)) return null;
  return operands.length === 1 ? -operands[0] : OPERATORS[form](...operands);
}

// A row that the result would leave out, such as a dry mass above the wet one, has none.
export function pointFigure(sheet, values) {
  const { formula, where } = sheet.figure;
  if (!isFinished(sheet, { values })) return null;
  return where && !work(where, sheet, values) ? null : work(formula, sheet, values);
}

export const total = (formula, sheet, rows) => work(formula, sheet, {}, rows) ?? 0n;

// Count, mean, SD and CV as text, of a column or else of the sheet's own figure: one place finer than the readings.
export function statistics(sheet, rows, field) {
  const numbers = rows.map(({ values }) => (field ? exact(values[field.name]) : pointFigure(sheet, values)));
  const places = field ? Math.max(0, ...rows.map(({ values }) => placesOf(values[field.name] ?? ""))) + 1 : 2;
  const { count, mean, sd, cv } = scatter(numbers.filter((number) => number !== null));
  const shown = (number, digits) => (number === null ? "" : rounded(number, Math.min(digits, 8)));
  return { count: String(count), mean: shown(mean, places), sd: shown(sd, places), cv: shown(cv, 1) };
}

export function statisticsLine({ count, mean, sd }, unit) {
  return dotted(mean && `n ${count}`, mean && `${say("mean")} ${withUnit(mean, unit)}`, sd && `${say("sd")} ${sd}`);
}
