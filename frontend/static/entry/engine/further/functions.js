// The median, powers and logarithms: of numbers, and of the ranges that rest on a bound such as >200.

import { ONE, ZERO, bounded, compare, mean, negative } from "../numbers.js";
import { ON_RANGES, Range, end } from "../ranges.js";
import { exp, isWhole, ln, log10, power } from "./powers.js";

const [NO_FLOOR, NO_CEILING] = [end(-Infinity, true), end(Infinity, true)];
const anyRange = () => new Range(NO_FLOOR, NO_CEILING);
const only = (number) => new Range(end(number), end(number));
const middle = (ordered) => ordered.slice((ordered.length - 1) >> 1, (ordered.length >> 1) + 1);
const isPositive = (a) => ON_RANGES["<"](only(ZERO), a) === true;

export const ofNumbers = { power, exp, ln, log10 };
export const median = (numbers) => bounded(mean(middle([...numbers].sort(compare))));

// A function that grows with its argument. `floor` is what it tends to where the range has no lower end.
function rising(a, work, floor = NO_FLOOR) {
  const [low, high] = [a.low, a.high].map((each) => (each.isFinite ? end(work(each.at), each.isOpen) : each));
  return low.at && high.at ? new Range(low.isFinite ? low : floor, high) : anyRange();
}

function logarithm(a, work) {
  if (!isPositive(a)) return anyRange();
  return rising(compare(a.low.at, ZERO) ? a : new Range(NO_FLOOR, a.high), work);
}

const exponential = (a) => rising(a, exp, end(ZERO, true));

function raised(a, b) {
  const exponent = b.low.at;
  const sign = b.low.isFinite && b.high.isFinite && !compare(exponent, b.high.at) && compare(exponent, ZERO);
  if (!sign) return isPositive(a) ? exponential(ON_RANGES["*"](b, logarithm(a, ln))) : anyRange();
  if (sign < 0) return ON_RANGES["/"](only(ONE), raised(a, only(negative(exponent))));
  if (!isWhole(exponent) && !(a.low.isFinite && compare(a.low.at, ZERO) >= 0)) return anyRange();
  const isEven = isWhole(exponent) && !(exponent.top % 2n);
  return rising(isEven ? ON_RANGES.abs(a) : a, (at) => power(at, exponent));
}

// It is least with every point at its least, and greatest with every point at its greatest.
function middleEnd(series, side, inwards) {
  const endless = (each) => (each.isFinite ? 0 : Math.sign(each.at));
  const bySize = (a, b) =>
    (a.isFinite && b.isFinite ? compare(a.at, b.at) : endless(a) - endless(b)) || inwards * (a.isOpen - b.isOpen);
  const found = middle(series.map((a) => a[side]).sort(bySize));
  const isOpen = found.some((each) => each.isOpen);
  return found.find(endless) ?? end(mean(found.map(({ at }) => at)), isOpen);
}

export const ofRanges = {
  power: raised,
  exp: exponential,
  ln: (a) => logarithm(a, ln),
  log10: (a) => logarithm(a, log10),
  median: (...series) => new Range(middleEnd(series, "low", 1), middleEnd(series, "high", -1)),
};
