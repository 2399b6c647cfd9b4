// Arithmetic on figures that rest on a bound such as >200, as standards/engine/numbers/ranges.py has it.
// A range always holds the true figure, so what it decides is certain.

import { ONE, ZERO, add, bounded, compare, divide, floor, greatest, isNumber, least, mean } from "./numbers.js";
import { multiply, sqrt, square, subtract, total, variance, whole } from "./numbers.js";

// A test that a bound leaves open, or a figure of which it leaves nothing known. Unlike null, it is not absent.
export const UNDECIDED = Symbol("undecided");

// `at` is a number, or ±Infinity, which only ever stands for having no end.
export const end = (at, isOpen = false) => ({ at, isOpen, isFinite: typeof at !== "number" });
const NO_FLOOR = end(-Infinity, true);
const NO_CEILING = end(Infinity, true);

export class Range {
  // `line` is [x, a, b] where this is a × x + b, so that x / (x + 5) does not forget that both are the same x.
  constructor(low, high, line) {
    Object.assign(this, { low, high, line });
  }
}

export const isOpen = (figure) => figure === UNDECIDED || figure instanceof Range;
const anything = () => new Range(NO_FLOOR, NO_CEILING);
const rangeOf = (a) => (isNumber(a) ? new Range(end(a), end(a)) : a === UNDECIDED ? anything() : a);
const mapEnds = (a, change) => new Range(...[a.low, a.high].map((each) => (each.isFinite ? change(each) : each)));
const lows = (series) => series.map((a) => a.low);
const highs = (series) => series.map((a) => a.high);

export function ofBound(sign, number, { signed, positive = false }) {
  const given = end(number, "><".includes(sign));
  if (">≥".includes(sign)) return new Range(given, NO_CEILING);
  return new Range(signed && !positive ? NO_FLOOR : end(ZERO, positive), given);
}

function order(a, b) {
  if (isNumber(a) && isNumber(b)) return compare(a, b);
  [a, b] = [a, b].map((at) => (isNumber(at) ? 0 : at));
  return (a > b) - (a < b);
}

const isOneNumber = (a) => !order(a.low.at, a.high.at);

// A plain number where the range has closed to one.
function settled(found) {
  if (!(found instanceof Range)) return found;
  const { low, high } = mapEnds(found, (each) => end(bounded(each.at), each.isOpen));
  if (!low.at || !high.at || !(low.isFinite || high.isFinite)) return UNDECIDED;
  return isOneNumber(found) ? low.at : new Range(low, high, found.line);
}

const extreme =
  (direction) =>
  (ends, openWins = false) =>
    ends.reduce((a, b) => {
      const gain = direction * order(b.at, a.at);
      return gain > 0 || (!gain && b.isOpen === openWins && a.isOpen !== openWins) ? b : a;
    });
const lowest = extreme(-1);
const highest = extreme(1);

function totalEnd(ends) {
  const isLoose = ends.some((each) => each.isOpen);
  return ends.find((each) => !each.isFinite) ?? end(total(ends.map(({ at }) => at)), isLoose);
}

function productEnd(a, b) {
  const zeros = [a, b].filter(({ at }) => !order(at, ZERO));
  if (zeros.length) return end(ZERO, !zeros.some((each) => !each.isOpen));
  if (a.isFinite && b.isFinite) return end(multiply(a.at, b.at), a.isOpen || b.isOpen);
  return order(a.at, ZERO) === order(b.at, ZERO) ? NO_CEILING : NO_FLOOR;
}

const lineOf = (a) => a.line ?? [a, ONE, ZERO];

function along(x, ...factors) {
  const [slope, offset] = factors.map(bounded);
  if (!slope || !offset) return anything();
  const ends = [x.low, x.high].map((each) => totalEnd([productEnd(each, end(slope)), end(offset)]));
  return new Range(lowest(ends), highest(ends), [x, slope, offset]);
}

const sumOf = (series) => new Range(totalEnd(lows(series)), totalEnd(highs(series)));
const minOf = (series) => new Range(lowest(lows(series)), lowest(highs(series), true));
const maxOf = (series) => new Range(highest(lows(series), true), highest(highs(series)));

function plus(a, b) {
  if (isOneNumber(a)) [a, b] = [b, a];
  const [[x, slope, offset], [y, otherSlope, otherOffset]] = [a, b].map(lineOf);
  if (isOneNumber(b)) return along(x, slope, add(offset, b.low.at));
  return x === y ? along(x, add(slope, otherSlope), add(offset, otherOffset)) : sumOf([a, b]);
}

function times(a, b) {
  if (isOneNumber(a)) [a, b] = [b, a];
  const [x, slope, offset] = lineOf(a);
  if (isOneNumber(b)) return along(x, multiply(slope, b.low.at), multiply(offset, b.low.at));
  const products = [a.low, a.high].flatMap((each) => [productEnd(each, b.low), productEnd(each, b.high)]);
  return new Range(lowest(products), highest(products));
}

const opposite = (a) => times(a, rangeOf(whole(-1)));
const minus = (a, b) => plus(a, opposite(b));

function over(a, b) {
  if (less(b, rangeOf(ZERO)) === true) return over(opposite(a), opposite(b));
  if (less(rangeOf(ZERO), b) !== true) return isOneNumber(b) ? null : anything();
  const inverse = new Range(
    b.high.isFinite ? end(divide(ONE, b.high.at), b.high.isOpen) : end(ZERO, true),
    order(b.low.at, ZERO) ? end(divide(ONE, b.low.at), b.low.isOpen) : NO_CEILING,
  );
  const [[x, slope, offset], [y, otherSlope, otherOffset]] = [a, b].map(lineOf);
  if (x !== y || isOneNumber(b)) return times(a, inverse);
  const ratio = divide(slope, otherSlope);
  return along(inverse, subtract(offset, multiply(ratio, otherOffset)), ratio);
}

function less(a, b) {
  const gap = order(a.high.at, b.low.at);
  if (gap < 0 || (!gap && (a.high.isOpen || b.low.isOpen))) return true;
  return order(a.low.at, b.high.at) >= 0 ? false : UNDECIDED;
}

const not = (test) => (test === UNDECIDED ? test : !test);
const differs = (a, b) => less(a, b) === true || less(b, a) === true || UNDECIDED;

function size(a) {
  const { low, high } = opposite(a);
  return new Range(highest([a.low, low, end(ZERO)], true), highest([a.high, high]));
}

const root = (a) => (order(a.low.at, ZERO) < 0 ? anything() : mapEnds(a, (each) => end(sqrt(each.at), each.isOpen)));

function spreadOf(series) {
  const { low, high } = minus(maxOf(series), minOf(series));
  return new Range(highest([low, end(ZERO)], true), high);
}

// At least what it is with each point as near the others as it may be; at most, with each as far as it may be.
function varianceOf(ranges, numbers) {
  const [weight, middle] = [numbers.length, numbers.length ? mean(numbers) : ZERO];
  const centre = tightestCentre(ranges, middle, weight);
  const known = add(
    multiply(variance(numbers) ?? ZERO, whole(weight - 1)),
    multiply(square(subtract(middle, centre)), whole(weight)),
  );
  const offsets = ranges.map((a) => size(plus(a, rangeOf(subtract(ZERO, centre)))));
  const squares = (ends) => totalEnd([end(known), ...ends.map((each) => productEnd(each, each))]);
  const degrees = whole(weight + ranges.length - 1);
  return mapEnds(new Range(squares(lows(offsets)), squares(highs(offsets))), ({ at }) => end(divide(at, degrees)));
}

// Where the squared distances to the ranges, and to `weight` points at `middle`, add up to the least.
function tightestCentre(ranges, middle, weight) {
  const [floors, ceilings] = [lows, highs].map((side) => side(ranges).flatMap(({ at }) => (isNumber(at) ? [at] : [])));
  const marks = [...floors, ...ceilings, middle].sort(compare);
  const pulledTo = (at, isFromBelow) => {
    const near = floors.filter((low) => compare(low, at) > (isFromBelow ? -1 : 0));
    near.push(...ceilings.filter((high) => compare(high, at) < 0));
    return divide(total([multiply(middle, whole(weight)), ...near]), whole(weight + near.length)) ?? at;
  };
  const first = marks.findIndex((mark) => compare(pulledTo(mark), mark) <= 0);
  return pulledTo(marks[first], first > 0);
}

const FUNCTIONS = {
  "+": plus,
  "-": minus,
  "*": times,
  "/": over,
  negative: opposite,
  "<": less,
  ">": (a, b) => less(b, a),
  "<=": (a, b) => not(less(b, a)),
  ">=": (a, b) => not(less(a, b)),
  "!=": differs,
  "==": (a, b) => not(differs(a, b)),
  abs: size,
  sqrt: root,
  floor: (a) => mapEnds(a, ({ at }) => end(floor(at))),
  lesser: (a, b) => minOf([a, b]),
};

// For further/, which adds to it.
export const ON_RANGES = FUNCTIONS;

// A function of the vocabulary on numbers of which some are open, and none absent.
export const applyToRanges = (name, operands) =>
  FUNCTIONS[name] ? settled(FUNCTIONS[name](...operands.map(rangeOf))) : UNDECIDED;

// A summary of a series of which some elements are open, and none absent.
export function summariseRanges(name, elements) {
  const count = whole(elements.length);
  if (name === "count" || name === "percent") {
    const step = name === "count" ? ONE : divide(whole(100), count);
    const share = (test) => end(multiply(whole(elements.filter(test).length), step));
    return new Range(
      share((flag) => flag === true),
      share((flag) => flag !== false),
    );
  }
  if (FUNCTIONS[name]) return applyToRanges(name, elements);
  if (["variance", "sd", "spread"].includes(name) && elements.length < 2) return null;
  const [ranges, numbers] = [elements.filter(isOpen).map(rangeOf), elements.filter(isNumber)];
  if (name === "variance") return settled(varianceOf(ranges, numbers));
  if (name === "sd") return settled(root(varianceOf(ranges, numbers)));
  if (name === "sum" || name === "mean") {
    const all = sumOf([...ranges, rangeOf(total(numbers))]);
    return settled(name === "sum" ? all : times(all, rangeOf(divide(ONE, count))));
  }
  const extremes = numbers.length ? [least(numbers), greatest(numbers)].map(rangeOf) : [];
  return settled({ min: minOf, max: maxOf, spread: spreadOf }[name]([...ranges, ...extremes]));
}
