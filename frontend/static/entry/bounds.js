// Readings past an instrument's range, such as >200, as standards/engine/numbers/bounds.py has them.

import { exact } from "./exact.js";

const SIGNS = { ">=": "≥", "<=": "≤", "⩾": "≥", "⩽": "≤", "≧": "≥", "≦": "≤", "》": ">", "《": "<" };

// [sign, the rest]. The sign is in its stored form, and empty for a plain number.
export function splitBound(text = "") {
  const [, sign = "", rest] = /^(?:([<>]=?|[≥≤⩾⩽≧≦》《])\s*)?(.*)$/s.exec(text);
  return [SIGNS[sign] ?? sign, rest];
}

export const isBound = (text) => Boolean(splitBound(text)[0]);

// The least and the most that a reading may be. An open end is one step of exact.js inside its number.
export function span(field, text) {
  const [sign, rest] = splitBound(text);
  const number = exact(rest);
  if (!sign) return [number, number];
  const floor = field.positive ? 1n : field.signed ? -Infinity : 0n;
  return { ">": [number + 1n, Infinity], "≥": [number, Infinity], "<": [floor, number - 1n], "≤": [floor, number] }[
    sign
  ];
}

// True or false; null for a bound that reaches to both sides of the limit.
export function meets(field, text, { min, above, max, below }) {
  const [least, most] = span(field, text);
  const low = exact(min) ?? (above ? exact(above) + 1n : -Infinity);
  const high = exact(max) ?? (below ? exact(below) - 1n : Infinity);
  if (most < low || least > high) return false;
  return low <= least && most <= high ? true : null;
}

export const liesOutside = (field, text, [min, max]) => meets(field, text, { min, max }) === false;

// A mean is a bound if a reading is one. Null if the bounds point both ways, when nothing can be said of it.
export function signOfMean(texts) {
  const signs = texts.map((text) => splitBound(text)[0]).join("");
  if (/[>≥]/.test(signs) && /[<≤]/.test(signs)) return null;
  return [..."><≥≤"].find((sign) => signs.includes(sign)) ?? "";
}
