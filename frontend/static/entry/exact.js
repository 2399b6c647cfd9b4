// Readings as BigInts of 40 places, so that 2.675 is 2.675: for reading, converting and writing their text.
// Only a product or a quotient is ever cut short. Figures are worked out in engine/numbers.js.

const PLACES = 40;
export const ONE = 10n ** BigInt(PLACES);
export const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,2}))?$/i;

// Null for anything that is not a number.
export function exact(text) {
  const [found, sign, whole, fraction, exponent = 0] = DECIMAL.exec(text ?? "") ?? [];
  if (!found) return null;
  const shift = PLACES - fraction.length + Number(exponent);
  const digits = BigInt(sign + whole + fraction);
  return shift < 0 ? digits / 10n ** BigInt(-shift) : digits * 10n ** BigInt(shift);
}

export const abs = (a) => (a < 0n ? -a : a);
export const times = (a, b) => (a * b) / ONE;
export const over = (a, b) => (b ? (a * ONE) / b : null);
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0n);
export const placesOf = (text) => text.split(".")[1]?.length ?? 0;

export const lastPlace = (places) => (places > 0 ? `0.${"1".padStart(places, "0")}` : "1".padEnd(1 - places, "0"));

// By GB/T 8170: to an interval such as "0.5", half to even, in one step.
export function roundedRatio({ top, bottom }, interval) {
  const places = placesOf(interval);
  const step = BigInt(interval.replace(".", ""));
  const [dividend, divisor] = [abs(top) * 10n ** BigInt(places), bottom * step];
  let steps = dividend / divisor;
  const twiceTheRest = (dividend % divisor) * 2n;
  if (twiceTheRest > divisor || (twiceTheRest === divisor && steps % 2n)) steps += 1n;
  const digits = String(steps * step).padStart(places + 1, "0");
  return (top < 0n && steps ? "-" : "") + (places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits);
}

export const rounded = (number, places) => roundedRatio({ top: number, bottom: ONE }, lastPlace(places));

export const shortest = (number, places) =>
  rounded(number, places)
    .replace(/(\.\d*?)0*$/, "$1")
    .replace(/\.$/, "");
