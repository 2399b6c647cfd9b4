// Every function and operator that a formula may use, as standards/engine/pack/vocabulary.py has them.
// Null is a figure that is absent, and spoils whatever needs it.

import { Fraction, absolute, add, bounded, compare, divide, floor, fraction, greatest, isNumber } from "./numbers.js";
import { least, mean, multiply, negative, rational, sqrt, subtract, total, variance, whole } from "./numbers.js";
import { UNDECIDED, applyToRanges, isOpen, summariseRanges } from "./ranges.js";
import { full } from "./rounding.js";
import { LeftToServer } from "./unknown.js";

// A row, group or machine that a filter has dropped: summaries pass over it.
export const LEFT_OUT = Symbol("left out");

const firstOf = (flags, ranking, otherwise) => {
  const at = ranking.findIndex((flag) => flags.includes(flag));
  return at < 0 ? otherwise : ranking[at];
};
const any = (flags) => firstOf(flags, [true, UNDECIDED, null], false);
const equal = (a, b) => (isNumber(a) ? !compare(a, b) : a === b);
const count = (flags) => flags.filter(Boolean).length;

// The mean of a Poisson count at which so many events or fewer have this chance: Newton's method, to 25 digits.
function poissonMean(events, chance) {
  const unit = 10n ** 60n;
  let point = events * unit;
  for (let step = unit; step > 10n ** 20n; point += step) {
    let [term, all, upTo, last] = [unit, 0n, 0n, 0n];
    for (let k = 0n; term; term = (term * point) / (unit * ++k)) {
      all += term;
      if (k === events) [upTo, last] = [all, term];
    }
    step = ((upTo - (all * chance.top) / chance.bottom) * unit) / last;
  }
  return fraction(full(new Fraction(point, unit), 25));
}

function mtbfBound(...operands) {
  const [hours, { top: failures, bottom }, confidence] = operands.map(rational);
  const isCountable = bottom === 1n && failures >= 0n && failures <= 1000n;
  const isUsual = compare(confidence, fraction("0.5")) >= 0 && compare(confidence, fraction("0.999")) <= 0;
  if (hours.top <= 0n || !isCountable || !isUsual) return null;
  return divide(hours, poissonMean(failures, subtract(whole(1), confidence)));
}

const TAKING_ABSENT = {
  and: (...flags) => firstOf(flags, [false, null, UNDECIDED], true),
  or: (...flags) => any(flags),
  if: (test, a, b) => (test === true ? a : test === false ? b : test),
  given: (a) => a !== null,
  otherwise: (a, b) => a ?? b,
  only: (element, keep) => (keep === UNDECIDED ? keep : keep ? element : LEFT_OUT),
};

export const SUMMARIES = {
  sum: (numbers) => bounded(total(numbers)),
  mean: (numbers) => bounded(mean(numbers)),
  variance: (numbers) => bounded(variance(numbers)),
  sd: (numbers) => sqrt(variance(numbers)),
  min: least,
  max: greatest,
  spread: (numbers) => (numbers.length > 1 ? subtract(greatest(numbers), least(numbers)) : null),
  count: (flags) => whole(count(flags)),
  percent: (flags) => divide(whole(100 * count(flags)), whole(flags.length)),
  any,
};

export const FUNCTIONS = {
  "+": (a, b) => bounded(add(a, b)),
  "-": (a, b) => bounded(subtract(a, b)),
  "*": (a, b) => bounded(multiply(a, b)),
  "/": (a, b) => bounded(divide(a, b)),
  negative,
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  "==": equal,
  "!=": (a, b) => !equal(a, b),
  not: (a) => !a,
  abs: absolute,
  sqrt,
  floor,
  lesser: (a, b) => least([a, b]),
  mtbf_bound: mtbfBound,
  ...TAKING_ABSENT,
  ...SUMMARIES,
};

// An array is a series (rows, groups or machines), which goes element by element.
export function call(name, operands) {
  // Rules from a newer server may reach a page that is still running older scripts.
  if (!FUNCTIONS[name]) throw new LeftToServer(name);
  if (SUMMARIES[name]) {
    const kept = operands[0].filter((element) => element !== LEFT_OUT);
    if (name === "any") return any(kept);
    if (!kept.length || kept.includes(null)) return null;
    return kept.some(isOpen) ? summariseRanges(name, kept) : SUMMARIES[name](kept);
  }
  const series = operands.find(Array.isArray);
  const elementsAt = (at) => operands.map((operand) => (Array.isArray(operand) ? operand[at] : operand));
  return series ? series.map((_, at) => apply(name, elementsAt(at))) : apply(name, operands);
}

function apply(name, operands) {
  if (operands.includes(LEFT_OUT)) return LEFT_OUT;
  if (!TAKING_ABSENT[name]) {
    if (operands.includes(null)) return null;
    if (operands.some(isOpen)) {
      return operands.every((a) => isOpen(a) || isNumber(a)) ? applyToRanges(name, operands) : UNDECIDED;
    }
  }
  return FUNCTIONS[name](...operands);
}
