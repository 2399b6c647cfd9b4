// Arithmetic with no binary floats, step for step as standards/engine/numbers/exact.py has it. A number is a Fraction
// while it is rational, and otherwise an Enclosure: two bounds, about 1e-150 apart, that hold it.

import { DECIMAL, abs, sum } from "../exact.js";

const BITS = 512n;
const UNIT = 1n << BITS;
const PLACES = 10n ** 100n;

export const bitsOf = (a) => (a ? abs(a).toString(2).length : 0);
export const floorOver = (a, b) => a / b - (a % b && a < 0n !== b < 0n ? 1n : 0n);
const ceilingOver = (a, b) => -floorOver(-a, b);
const larger = (a, b) => (a > b ? a : b);

function commonFactor(a, b) {
  while (b) [a, b] = [b, a % b];
  return abs(a);
}

export class Fraction {
  constructor(top, bottom = 1n) {
    const factor = bottom < 0n ? -commonFactor(top, bottom) : commonFactor(top, bottom);
    this.top = top / factor;
    this.bottom = bottom / factor;
  }
}

// Between low / 2 ** 512 and high / 2 ** 512.
export class Enclosure {
  constructor(low, high) {
    this.low = low;
    this.high = high;
  }
}

export const whole = (count) => new Fraction(BigInt(count));
export const ZERO = whole(0);
export const ONE = whole(1);
export const isNumber = (a) => a instanceof Fraction || a instanceof Enclosure;
const areRational = (a, b) => a instanceof Fraction && b instanceof Fraction;

// Null for a text that is no number.
export function fraction(text) {
  const [found, sign, units, places, exponent = 0] = DECIMAL.exec(text) ?? [];
  if (!found) return null;
  const [digits, shift] = [BigInt(sign + units + places), BigInt(places.length - exponent)];
  return shift < 0n ? new Fraction(digits * 10n ** -shift) : new Fraction(digits, 10n ** shift);
}

const enclose = (a) =>
  a instanceof Enclosure ? a : new Enclosure(floorOver(a.top * UNIT, a.bottom), ceilingOver(a.top * UNIT, a.bottom));

// Of an enclosed number, its first 100 decimal places. Rounding there makes √2 × √2 come out as 2.
export const rational = (a) =>
  a instanceof Fraction ? a : new Fraction(((a.low + a.high) * PLACES + UNIT) >> (BITS + 1n), PLACES);

export const negative = (a) =>
  a instanceof Fraction ? new Fraction(-a.top, a.bottom) : new Enclosure(-a.high, -a.low);

export function absolute(a) {
  if (a instanceof Fraction) return a.top < 0n ? negative(a) : a;
  return new Enclosure([a.low, -a.high, 0n].reduce(larger), larger(a.high, -a.low));
}

export function add(a, b) {
  if (areRational(a, b)) return new Fraction(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);
  [a, b] = [a, b].map(enclose);
  return new Enclosure(a.low + b.low, a.high + b.high);
}

export const subtract = (a, b) => add(a, negative(b));

export function multiply(a, b) {
  if (areRational(a, b)) return new Fraction(a.top * b.top, a.bottom * b.bottom);
  [a, b] = [a, b].map(enclose);
  const products = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  const [least, most] = [-products.map((product) => -product).reduce(larger), products.reduce(larger)];
  return new Enclosure(least >> BITS, -(-most >> BITS));
}

// Null for a divisor of zero.
export function divide(a, b) {
  if (areRational(a, b)) return b.top ? new Fraction(a.top * b.bottom, a.bottom * b.top) : null;
  const { low, high } = enclose(b);
  if (low <= 0n && high >= 0n) return null;
  return multiply(a, new Enclosure(floorOver(UNIT * UNIT, high), ceilingOver(UNIT * UNIT, low)));
}

export const square = (a) => multiply(a, a);

// -1, 0 or 1. Bounds that overlap are taken as equal.
export function compare(a, b) {
  if (areRational(a, b)) {
    const difference = a.top * b.bottom - b.top * a.bottom;
    return (difference > 0n) - (difference < 0n);
  }
  [a, b] = [a, b].map(enclose);
  return (a.low > b.high) - (a.high < b.low);
}

export const least = (numbers) => numbers.reduce((a, b) => (compare(b, a) < 0 ? b : a));
export const greatest = (numbers) => numbers.reduce((a, b) => (compare(b, a) > 0 ? b : a));

export function floor(a) {
  const { top, bottom } = rational(a);
  return whole(floorOver(top, bottom));
}

export const ceiling = (a) => negative(floor(negative(rational(a))));

// Keeps a chain of formulas from growing its numbers for ever. Null for a magnitude that nothing measured has.
export function bounded(a) {
  if (!a) return null;
  if (a instanceof Enclosure) return bitsOf(absolute(a).high >> BITS) <= 256 ? a : null;
  if (bitsOf(a.top) - bitsOf(a.bottom) > 256) return null;
  return a.bottom < UNIT ? a : enclose(a);
}

function wholeRoot(a) {
  if (a < 2n) return a;
  let root = 1n << BigInt(a.toString(16).length * 2);
  for (let next; (next = (root + a / root) >> 1n) < root;) root = next;
  return root;
}

export function sqrt(a) {
  if (!a || compare(a, ZERO) < 0) return null;
  if (a instanceof Fraction) {
    const [top, bottom] = [a.top, a.bottom].map(wholeRoot);
    if (top * top === a.top && bottom * bottom === a.bottom) return new Fraction(top, bottom);
  }
  const { low, high } = enclose(a);
  return new Enclosure(wholeRoot(larger(low, 0n) * UNIT), wholeRoot(high * UNIT) + 1n);
}

// Whole numbers add far faster than fractions. Null if a number is irrational, or they are too many and unlike.
function onOneDenominator(numbers) {
  let common = 1n;
  for (const { bottom } of numbers) {
    if (!bottom) return null;
    if (common % bottom) common *= bottom / commonFactor(common, bottom);
    if (common >= UNIT) return null;
  }
  return { tops: numbers.map(({ top, bottom }) => top * (common / bottom)), common };
}

function sumOver(numbers, divisor) {
  const scaled = onOneDenominator(numbers);
  if (scaled) return new Fraction(sum(scaled.tops), scaled.common * divisor);
  const bounds = numbers.map(enclose);
  const [low, high] = ["low", "high"].map((end) => sum(bounds.map((each) => each[end])));
  return new Enclosure(floorOver(low, divisor), ceilingOver(high, divisor));
}

export const total = (numbers) => sumOver(numbers, 1n);
export const mean = (numbers) => sumOver(numbers, BigInt(numbers.length));

// The sample variance, which needs two points.
export function variance(numbers) {
  const count = BigInt(numbers.length);
  if (count < 2n) return null;
  const scaled = onOneDenominator(numbers);
  if (scaled) {
    const { tops, common } = scaled;
    const squares = count * sum(tops.map((top) => top * top)) - sum(tops) ** 2n;
    return new Fraction(squares, count * (count - 1n) * common * common);
  }
  const middle = enclose(mean(numbers));
  const squares = numbers.map((number) => square(subtract(middle, number)));
  return sumOver(squares, count - 1n);
}

// 120 terms leave less than one unit of error, and each division adds at most one more.
function arctangentOfInverse(x) {
  let middle = 0n;
  for (let k = 0n; k < 120n; k++) middle += (-1n) ** k * (UNIT / ((2n * k + 1n) * x ** (2n * k + 1n)));
  return new Enclosure(middle - 121n, middle + 121n);
}

// Machin's formula.
export const pi = () =>
  subtract(multiply(arctangentOfInverse(5n), whole(16)), multiply(arctangentOfInverse(239n), whole(4)));
