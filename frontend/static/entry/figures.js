// Provisional figures for the field. The server computes the real ones; nothing here is held against a limit.

import { isFinished } from "./advice.js";
import { isBound, signOfMean, splitBound } from "./bounds.js";
import { abs, exact, over, placesOf, rounded, scatter, sum, times } from "./exact.js";
import { fieldOf } from "./places.js";
import { dotted, say, withUnit } from "./words.js";

const OPERATORS = {
  ...{ "+": (a, b) => a + b, "-": (a, b) => a - b, "*": times, "/": over, negative: (a) => -a, abs, not: (a) => !a },
  ...{ "==": (a, b) => a === b, "!=": (a, b) => a !== b, "<": (a, b) => a < b, "<=": (a, b) => a <= b },
  ...{ ">": (a, b) => a > b, ">=": (a, b) => a >= b },
};
// What rests on a bound: it is there, but it is no number.
export const OPEN = "?";

// `and` and `or`: one deciding operand is enough, whatever the others lack.
const decidedBy = (decider, flags) =>
  flags.includes(decider) ? decider : flags.every((flag) => flag === !decider) ? !decider : null;

// A tree of frontend/entry/previews.py, on one row's values; `sum` and `any` run over `rows`. Null if an input is absent.
function work([form, ...parts], sheet, values, rows) {
  if (form === "number") return exact(parts[0]);
  if (form === "text" || form === "constant") return parts[0];
  if (form === "column") {
    const field = fieldOf(sheet, parts[0]);
    const text = values[field.name] ?? field.default ?? null;
    if (text === null || ["choice", "text", "date"].includes(field.type)) return text;
    return field.type === "flag" ? text === "true" : isBound(text) ? OPEN : exact(text);
  }
  if (form === "sum" || form === "any") {
    const each = rows.map((row) => work(parts[0], sheet, row.values));
    return form === "any" ? decidedBy(true, each) : each.includes(OPEN) ? OPEN : sum(each.filter(Boolean));
  }
  const operands = parts.map((part) => work(part, sheet, values, rows));
  if (form === "otherwise") return operands.find((operand) => operand !== null) ?? null;
  if (form === "given") return operands[0] !== null;
  if (form === "and" || form === "or") return decidedBy(form === "or", operands);
  if (operands.includes(null)) return null;
  return operands.includes(OPEN) ? OPEN : OPERATORS[form](...operands);
}

export const holds = (formula, sheet, values, rows) => work(formula, sheet, values, rows) === true;

// By column, the optional cells that this row's other values make necessary. The row counts without them.
export function rowDemands(sheet, values) {
  const asked = sheet.columns.filter(({ askedWhen }) => askedWhen && holds(askedWhen, sheet, values));
  return Object.fromEntries(asked.map(({ name, label }) => [name, !values[name] && say("demanded", { label })]));
}

// The rows that count towards the least number.
export const counted = (sheet, rows) =>
  sheet.least?.where ? rows.filter(({ values }) => holds(sheet.least.where, sheet, values)) : rows;

export const shown = (number, places) =>
  number === null ? "" : number === OPEN ? OPEN : rounded(number, Math.min(places, 8));

// A row that the result would leave out, such as a dry mass above the wet one, has none.
export function pointFigure(sheet, values) {
  const { formula, where } = sheet.figure;
  if (!isFinished(sheet, { values })) return null;
  return where && !work(where, sheet, values) ? null : work(formula, sheet, values);
}

export const total = (formula, sheet, rows) => work(formula, sheet, {}, rows) ?? 0n;

// Count, mean, SD and CV as text, of a column or else of the sheet's own figure: one place finer than the readings.
export function statistics(sheet, rows, field) {
  const texts = field ? rows.map(({ values }) => values[field.name] ?? "") : [];
  const found = field
    ? texts.map((text) => exact(splitBound(text)[1]))
    : rows.map((row) => pointFigure(sheet, row.values));
  const numbers = found.filter((number) => number !== null);
  const places = field ? Math.max(0, ...texts.map(placesOf)) + 1 : 2;
  const sign = numbers.includes(OPEN) ? null : signOfMean(texts);
  if (sign === null) return { count: String(numbers.length), mean: OPEN, isOpen: true };
  const { count, mean, sd, cv } = scatter(numbers);
  if (sign) return { count: String(count), mean: sign + shown(mean, places), isOpen: true };
  return { count: String(count), mean: shown(mean, places), sd: shown(sd, places), cv: shown(cv, 1) };
}

export function statisticsLine({ count, mean, sd }, unit) {
  return dotted(mean && `n ${count}`, mean && `${say("mean")} ${withUnit(mean, unit)}`, sd && `${say("sd")} ${sd}`);
}
