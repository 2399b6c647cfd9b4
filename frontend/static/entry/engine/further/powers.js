// Powers and logarithms, step for step as standards/engine/numbers/powers.py has them.

import { Enclosure, Fraction, ONE, ZERO, bitsOf, bounded, compare, floorOver, negative, whole } from "../numbers.js";

const [BITS, GUARD_BITS, FINE] = [512n, 128n, 640n];
const [UNIT, SLACK, WIDEST] = [1n << FINE, 1n << 32n, 1n << (BITS - 128n)];
const TEN = whole(10);

const isExactly = (a, b) => a instanceof Fraction && !compare(a, b);
const endsOf = (x) => (x instanceof Fraction ? [[x.top, x.bottom]] : [x.low, x.high].map((top) => [top, 1n << BITS]));
const spanOf = (all) => [all.reduce((a, b) => (b < a ? b : a)), all.reduce((a, b) => (b > a ? b : a)) + 1n];
export const isWhole = (a) => a.bottom === 1n;

function enclosure(low, high) {
  const found = new Enclosure(low >> GUARD_BITS, -(-high >> GUARD_BITS));
  return found.high - found.low < WIDEST ? bounded(found) : null;
}

// 2 artanh((x − 1) / (x + 1)), for x from 1/2 to 2.
function lnNearOne(top, bottom) {
  let term = ((top > bottom ? top - bottom : bottom - top) << FINE) / (top + bottom);
  const square = (term * term) >> FINE;
  let total = 0n;
  for (let odd = 1n; term; odd += 2n, term = (term * square) >> FINE) total += term / odd;
  return top > bottom ? 2n * total : -2n * total;
}

const LN_2 = lnNearOne(2n, 1n);

function lnSpan(x) {
  const found = endsOf(x).map(([top, bottom]) => {
    const doublings = BigInt(bitsOf(top) - bitsOf(bottom));
    const near = doublings < 0n ? lnNearOne(top << -doublings, bottom) : lnNearOne(top, bottom << doublings);
    return near + doublings * LN_2;
  });
  return [found[0] - SLACK, found[found.length - 1] + SLACK];
}

const LN_10 = lnSpan(TEN);

function expBound(x, slack) {
  if (x < -400n * UNIT) return 0n;
  const doublings = floorOver(x, LN_2);
  const rest = x - doublings * LN_2;
  let total = slack;
  for (let [term, index] = [UNIT, 1n]; term; term = ((term * rest) >> FINE) / index++) total += term;
  return total << doublings;
}

function expOfProduct(x, factor) {
  const [low, high] = spanOf(endsOf(x).flatMap(([top, bottom]) => factor.map((end) => floorOver(top * end, bottom))));
  return high > 180n * UNIT ? null : enclosure(expBound(low, -SLACK), expBound(high, SLACK) + 1n);
}

// Null unless it is exact.
function exactRoot(number, degree) {
  if (number === 1n || degree === 1n) return number;
  const bits = BigInt(bitsOf(number));
  if (degree >= bits) return null;
  let root = 1n << -floorOver(-bits, degree);
  for (let nearer; (nearer = ((degree - 1n) * root + number / root ** (degree - 1n)) / degree) < root;) root = nearer;
  return root ** degree === number ? root : null;
}

export const ln = (x) => (compare(x, ZERO) <= 0 ? null : isExactly(x, ONE) ? ZERO : enclosure(...lnSpan(x)));

export const exp = (x) => (isExactly(x, ZERO) ? ONE : expOfProduct(x, [UNIT]));

export function log10(x) {
  if (compare(x, ZERO) <= 0) return null;
  if (/^10*$/.test(x.top) && /^10*$/.test(x.bottom)) return whole(`${x.top}`.length - `${x.bottom}`.length);
  return enclosure(...spanOf(lnSpan(x).flatMap((top) => LN_10.map((bottom) => floorOver(top << FINE, bottom)))));
}

// A negative base needs a whole exponent, and 0 a positive one.
export function power(base, exponent) {
  const sign = compare(base, ZERO);
  if (!sign) return compare(exponent, ZERO) > 0 ? ZERO : null;
  if (sign < 0) {
    const size = isWhole(exponent) ? power(negative(base), exponent) : null;
    return size && exponent.top % 2n ? negative(size) : size;
  }
  if (isExactly(base, ONE) || isExactly(exponent, ZERO)) return ONE;
  if (base instanceof Fraction && exponent instanceof Fraction) {
    const roots = [base.top, base.bottom].map((part) => exactRoot(part, exponent.bottom));
    const [times, [top, bottom]] = exponent.top < 0n ? [-exponent.top, roots.reverse()] : [exponent.top, roots];
    if (top && bottom && times * BigInt(Math.max(...roots.map(bitsOf))) <= 4n * BITS)
      return bounded(new Fraction(top ** times, bottom ** times));
  }
  return expOfProduct(exponent, isExactly(base, TEN) ? LN_10 : lnSpan(base));
}
