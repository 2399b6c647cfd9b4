// What can be said of a row while its machine is still at hand: what it lacks, a likely slip, a retest that is allowed.
// A note is {tone, text, actions}, and each action [label, what it does].

import { isBound, liesOutside, span } from "./bounds.js";
import { withNets, wrongTares } from "./engine/cells.js";
import { exact, placesOf, rounded, times } from "./exact.js";
import { isNumeric } from "./parse.js";
import { fieldOf } from "./places.js";
import { recall, remember, user } from "./settings.js";
import { say, withUnit } from "./words.js";

// By column, why a row is left out of the result. The engine's `row_problems` has the same rules.
export function rowFaults(sheet, typed) {
  const values = withNets(sheet, typed);
  const asTyped = (name) => (typed[name] ? name : sheet.tares.find(({ net }) => net === name).gross);
  const label = (name) => fieldOf(sheet, name).label;
  const faults = {};
  const require = (name) => values[name] || (faults[name] = say("required", { label: label(name) }));
  for (const field of sheet.columns) if (field.required) require(field.name);
  if (sheet.alternatives.length && !sheet.alternatives.some((way) => way.every((name) => values[name]))) {
    (sheet.alternatives.find((way) => way.some((name) => typed[name])) ?? sheet.alternatives[0]).forEach(require);
  }
  for (const { part, whole } of sheet.parts) {
    const spanOf = (name) => span(fieldOf(sheet, name), values[name]);
    if (values[part] && values[whole] && spanOf(part)[0] > spanOf(whole)[1]) {
      faults[asTyped(part)] = say("partOverWhole", { part: label(asTyped(part)), whole: label(asTyped(whole)) });
    }
  }
  for (const { net, gross, container } of wrongTares(sheet, values)) {
    const labels = { gross: label(gross), container: label(container) };
    [gross, container].forEach(require);
    if (typed[gross] && typed[container])
      faults[typed[net] ? net : gross] = say(typed[net] ? "notNet" : "noNet", labels);
  }
  return faults;
}

export const isFinished = (sheet, { values }) => !Object.keys(rowFaults(sheet, values)).length;

// The rows that the standard allows to be measured again.
export function retestable(sheet, rows) {
  if (!sheet.retest || !fieldOf(sheet, sheet.retest.column).band) return [];
  const { column, lone_point_only: loneOnly } = sheet.retest;
  const field = fieldOf(sheet, column);
  const outside = rows.filter(({ values }) => values[column] && liesOutside(field, values[column], field.band));
  const isLone = (row) => outside.every((other) => other === row || other.group !== row.group);
  return loneOnly ? outside.filter(isLone) : outside;
}

export const dueRetest = (sheet, { values }) => sheet.retest.retests.find((name) => !values[name]);

export function retestText(sheet) {
  const { band, unit } = fieldOf(sheet, sheet.retest.column);
  return say("retest", { range: withUnit(band.join("–"), unit), count: sheet.retest.retests.length });
}

// The middle of a column, if most of its readings lie near one another. Floats will do for a hunch.
export function typical(rows, field) {
  const numbers = rows.map(({ values }) => Number(values[field.name])).filter((number) => number > 0);
  const middle = numbers.sort((a, b) => a - b)[numbers.length >> 1];
  const near = numbers.filter((number) => middle / 2 < number && number < middle * 2);
  return near.length >= Math.max(3, 0.7 * numbers.length) ? middle : null;
}

// {text, guess} for a value that looks like a lost point or the wrong unit.
function slip(field, value, middle) {
  const unusual = () => say("unusual", { range: withUnit(field.plausible.join("–"), field.unit) });
  if (isBound(value)) return field.plausible && liesOutside(field, value, field.plausible) && { text: unusual() };
  const number = Number(value);
  const [low, high] = field.plausible?.map(Number) ?? [-Infinity, Infinity];
  const isUsual = (n) => low <= n && n <= high;
  const isNear = (n, factor) => !middle || (middle / factor < n && n < middle * factor);
  if (isUsual(number) && (!number || isNear(number, 6))) return null;
  const shift = [-1, -2, 1, -3, 2, 3].find((power) => isUsual(number * 10 ** power) && isNear(number * 10 ** power, 2));
  const canGuess = shift && field.type === "number";
  return {
    text: isUsual(number) ? say("farFromOthers") : unusual(),
    guess:
      canGuess && rounded(times(exact(value), exact(`1e${shift}`)), Math.max(0, Math.min(placesOf(value) - shift, 30))),
  };
}

// It blocks nothing, and changes a reading only if the person presses the guess.
export function slipNote(cell, middle) {
  const { editor, field, value } = cell;
  const found = value && isNumeric(field) && !field.noSlips && editor.book.writable && slip(field, value, middle);
  const confirmation = `${user}.confirmed.${editor.book.id}.${cell.key}`;
  if (!found || recall(confirmation) === value) return null;
  const confirm = () => {
    remember(confirmation, value);
    editor.changed();
  };
  const actions = [
    found.guess && [say("changeTo", { value: found.guess }), () => cell.write(found.guess)],
    [say("itIsRight"), confirm],
  ];
  return { tone: "warning", text: `${withUnit(value, field.unit)}: ${found.text}`, actions };
}

// A likely slip keeps its guess beside a graver note: 620 for 62.0 must not simply fail a check.
export function together(first, second) {
  if (!first || !second) return first ?? second;
  const tone = first.tone === "error" ? first.tone : second.tone;
  return { tone, text: `${first.text} ${second.text}`, actions: first.actions };
}

// A row's own fault comes first, but an empty cell is no fault while the person is still in that row.
export function rowNote(cell, faults, middle) {
  const { active } = cell.editor;
  const isInRow = active?.address.row === cell.address.row && active.address.sheet === cell.address.sheet;
  const fault = faults[cell.field.name];
  return fault && (cell.value || !isInRow) ? { tone: "error", text: fault } : slipNote(cell, middle);
}
