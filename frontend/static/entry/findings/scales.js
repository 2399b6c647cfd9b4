// What the scales of an instrument can read, as stations/units.py and trials/equipment/instrument_fitness.py have it.

import { splitBound } from "../bounds.js";
import { abs, exact, times } from "../exact.js";

// Within so many times its error of either end, an instrument may honestly give only a bound.
const CLEAR_ERRORS = 10n;

const percentOf = (percent, whole) => times(exact(percent), abs(whole)) / 100n;
const ascending = (a, b) => (a > b) - (a < b);

// Yields [code of the deviation, scale, reading, accuracy asked] for one column. No scale measures it if it yields
// instrument_missing. Each reading is taken to come from the best of the scales that reach it.
export function* scaleFaults({ units, accuracies }, named, field, texts) {
  const inBase = (text, unit) => times(exact(text), exact(units[unit][1]));
  const isLike = (unit) => Boolean(units[field.unit]) && units[unit]?.[0] === units[field.unit][0];
  const scales = named
    .filter(({ unit, quantity }) => (units[field.unit] ? isLike(unit) : quantity === field.quantity))
    .map((scale) => measuring(scale, inBase));
  if (!scales.length) yield ["instrument_missing"];
  if (!scales.length || !units[field.unit]) return;
  const all = [...new Set(texts)].map((text) => {
    const [sign, number] = splitBound(text);
    return { text, sign, at: inBase(number, field.unit) };
  });
  for (const bound of all.filter(({ sign }) => sign)) {
    const able = scales.find((scale) => readsPast(scale, bound));
    if (able) yield ["instrument_bound", able, bound.text];
  }
  // A zero says that there was nothing to measure, except on a scale that goes below it.
  const readings = all.filter(({ at }) => at || field.signed).sort((a, b) => ascending(a.at, b.at));
  const bySize = [...readings].sort((a, b) => ascending(abs(a.at), abs(b.at)));
  const asked = accuracies[field.quantity] ?? accuracies.other;
  const isCoarse = (scale, at) => {
    if (asked.unit !== "%") return isLike(asked.unit) && scale.errorAt(at) > inBase(asked.tolerance, asked.unit);
    return scale.errorAt(at) > percentOf(asked.tolerance, asked.of === "range" ? scale.span || bySize.at(-1).at : at);
  };
  const isExtreme = (reading) => [readings[0], readings.at(-1), bySize[0]].includes(reading);
  for (const { text, at } of scales.length > 1 ? readings : readings.filter(isExtreme)) {
    const reaching = scales.filter((scale) => scale.reaches(at));
    if (!reaching.length) yield ["instrument_range", scales[0], text];
    else if (asked && reaching.every((scale) => isCoarse(scale, at)))
      yield [
        "instrument_coarse",
        reaching.sort((a, b) => ascending(a.errorAt(at), b.errorAt(at)))[0],
        text,
        asked.text,
      ];
  }
}

function measuring(scale, inBase) {
  const [low, high] = [scale.low, scale.high].map((end) => (end ? inBase(end, scale.unit) : null));
  const span = high === null || low === null ? high : high - (low < 0n ? low : 0n);
  const reaches = (at) => (low === null || low <= at) && (high === null || at <= high);
  const errorAt = (at) =>
    ["reading", "full_scale"].includes(scale.of)
      ? percentOf(scale.accuracy, scale.of === "reading" ? at : (span ?? 0n))
      : inBase(scale.accuracy, scale.unit);
  return { ...scale, low, high, span, reaches, errorAt };
}

function readsPast(scale, { sign, at }) {
  const [end, clear] = [">≥".includes(sign) ? scale.high : scale.low, CLEAR_ERRORS * scale.errorAt(at)];
  return end !== null && scale.reaches(at) && clear < abs(at) && clear < abs(end - at);
}
