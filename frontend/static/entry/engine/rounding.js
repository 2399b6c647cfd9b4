// Numbers as text, by GB/T 8170: to an interval, half to even, in one step. An interval is text too, such as "0.5".

import { abs, placesOf } from "../exact.js";
import { fraction, rational } from "./numbers.js";

export function roundTo(number, interval) {
  const { top, bottom } = rational(number);
  const places = placesOf(interval);
  const step = BigInt(interval.replace(".", ""));
  const [dividend, divisor] = [abs(top) * 10n ** BigInt(places), bottom * step];
  let steps = dividend / divisor;
  const twiceTheRest = (dividend % divisor) * 2n;
  if (twiceTheRest > divisor || (twiceTheRest === divisor && steps % 2n)) steps += 1n;
  const digits = String(steps * step).padStart(places + 1, "0");
  return (top < 0n && steps ? "-" : "") + (places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits);
}

// One unit of the digit that stands so many places after a number's first.
export function finer(number, places) {
  const { top, bottom } = rational(number);
  const [above, below] = [String(abs(top)), String(bottom)];
  const isLess = above.padEnd(below.length, "0") < below.padEnd(above.length, "0");
  const power = above.length - below.length - isLess - places;
  return power < 0 ? `0.${"1".padStart(-power, "0")}` : "1".padEnd(power + 1, "0");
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
