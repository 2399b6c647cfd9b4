// Numbers as text, as standards/engine/numbers/rounding.py writes them. An interval is text too, such as "0.5".

import { abs, lastPlace, roundedRatio } from "../exact.js";
import { fraction, rational } from "./numbers.js";

export const roundTo = (number, interval) => roundedRatio(rational(number), interval);

// One unit of the digit that stands so many places after a number's first.
export function finer(number, places) {
  const { top, bottom } = rational(number);
  const [above, below] = [String(abs(top)), String(bottom)];
  const isLess = above.padEnd(below.length, "0") < below.padEnd(above.length, "0");
  return lastPlace(places + isLess + below.length - above.length);
}

// With more digits where the rounded figure would have another `outcome` than the number has.
export function display(number, interval, outcome) {
  let text = roundTo(number, interval);
  const wanted = outcome(number);
  for (let extra = 1; extra < 90 && outcome(fraction(text)) !== wanted; extra++) {
    text = roundTo(number, finer(fraction(interval), extra));
  }
  return text;
}

// To 16 significant digits, or more if asked, with no trailing zeros.
export function full(number, atLeast = 0) {
  const ratio = rational(number);
  const text = roundTo(ratio, finer(ratio, Math.max(atLeast, 16) - 1));
  return text.includes(".") ? text.replace(/\.?0*$/, "") : text;
}
