// Whether a figure is near its limit, as the result's "marginal" has it (standards/engine/explaining/intervals.py):
// it is a mean, or plain arithmetic on means, and its 95 % interval spans the limit. No outcome depends on this.

import { lastPlace } from "../exact.js";
import { ONE, ZERO, add, compare, divide, floor, fraction, greatest, isNumber, multiply } from "./numbers.js";
import { negative, rational, square, subtract, total, variance, whole } from "./numbers.js";
import { kept, sheetsBehind } from "./pack.js";
import { roundTo } from "./rounding.js";

class NotOfMeans extends Error {}

function must(isSo) {
  if (!isSo) throw new NotOfMeans();
}

const exactly = (found) => must(isNumber(found)) ?? rational(found);
const present = (series) => series.filter(isNumber);
const errorOfMean = (terms) => divide(exactly(variance(terms)), whole(terms.length));

export function isNear(frame, name, value, limit) {
  try {
    const slopes = [...slopesOf(frame, name, new Map()).values()];
    const reach = total(bySheet(frame.pack, slopes).map((together) => squaredHalfWidth(frame, together)));
    return Object.values(limit.ends).some((at) => compare(square(subtract(fraction(value), fraction(at))), reach) < 0);
  } catch (error) {
    if (error instanceof NotOfMeans) return false;
    throw error;
  }
}

// How much a formula moves with each of the means in it: {series, slope}, by the series' text.
function slopesOf(frame, formula, known) {
  const { pack } = frame;
  if (!sheetsBehind(pack, formula).length) return new Map();
  if (pack.values.has(formula))
    return kept(known, formula, () => slopesOf(frame, pack.values.get(formula).formula, known));
  const [operator, ...parts] = formula;
  if (operator === "mean") return new Map([[JSON.stringify(parts), { series: parts[0], slope: ONE }]]);
  must(["+", "-", "*", "/"].includes(operator));
  const [a, b] = parts.map((part) => exactly(frame.evaluate(part)));
  const partials = { "+": [ONE, ONE], "-": [ONE, whole(-1)], "*": [b, a] }[operator] ?? [
    divide(ONE, b),
    divide(negative(a), square(b)),
  ];
  const slopes = new Map();
  parts.forEach((part, at) => {
    for (const [key, { series, slope }] of slopesOf(frame, part, known)) {
      slopes.set(key, { series, slope: add(slopes.get(key)?.slope ?? ZERO, multiply(partials[at], slope)) });
    }
  });
  // Rounded, so that a long chain of products cannot grow its fractions without end.
  for (const mean of slopes.values()) mean.slope = fraction(roundTo(mean.slope, lastPlace(40)));
  return slopes;
}

// Means of different sheets are independent. Those of the same sheets move together.
function bySheet(pack, slopes) {
  const groups = new Map();
  for (const mean of slopes) kept(groups, sheetsBehind(pack, mean.series).join(), () => []).push(mean);
  const sheets = [...groups.keys()].flatMap((key) => key.split(","));
  must(new Set(sheets).size === sheets.length);
  return [...groups.values()];
}

// Several means of the same rows are taken row by row, so that what they have in common counts once.
function squaredHalfWidth(frame, means) {
  if (means.length === 1) return multiply(square(means[0].slope), ofOneMean(frame, means[0].series));
  const columns = means.map(({ series, slope }) =>
    frame.evaluate(series).map((term) => multiply(slope, exactly(term))),
  );
  must(columns.every((column) => column.length === columns[0].length));
  return ofTerms(columns[0].map((_, at) => total(columns.map((column) => column[at]))));
}

const ofTerms = (terms) => multiply(errorOfMean(terms), squaredT(terms.length - 1));

// Passes differ from one another, so their points are not pooled: the wider of two intervals is taken.
function ofOneMean(frame, series) {
  const terms = present(frame.evaluate(series));
  const candidates = terms.length > 1 ? [ofTerms(terms)] : [];
  const groups = groupsAveraged(frame, series);
  if (groups.length && groups.every((points) => points.length > 1)) {
    const shares = groups.map(errorOfMean);
    const all = exactly(total(shares));
    // Welch and Satterthwaite's degrees of freedom.
    const parts = shares.map((share, at) => divide(square(share), whole(groups[at].length - 1)));
    const degrees = all.top ? Number(floor(divide(square(all), parts.reduce(add))).top) : 1;
    candidates.push(divide(multiply(squaredT(degrees), all), whole(groups.length ** 2)));
  }
  must(candidates.length);
  return greatest(candidates);
}

// The points of each pass, if the series is one of pass means.
function groupsAveraged(frame, series) {
  const { scope, sheet, by, formula, where } = frame.pack.values.get(series) ?? {};
  if (scope !== "group" || formula[0] !== "mean" || Array.isArray(formula[1])) return [];
  const points = frame.evaluate(where ? ["only", formula[1], where] : formula[1]);
  const groups = frame.groups(sheet, by).map((positions) => present(positions.map((at) => points[at])));
  return groups.filter((group) => group.length);
}

// Student's t for 95 %, by halving the angle of Abramowitz and Stegun's 26.7.3. Floats will do for a width.
function squaredT(given) {
  const degrees = Math.min(given, 200);
  let angle = Math.PI / 4;
  for (let step = angle / 2; step > 1e-16; step /= 2) {
    const cosine = Math.cos(angle);
    let [series, term] = [0, degrees % 2 ? cosine : 1];
    for (let k = degrees % 2; k < degrees - 1; k += 2)
      [series, term] = [series + term, (term * cosine ** 2 * (k + 1)) / (k + 2)];
    const inside = degrees % 2 ? ((angle + Math.sin(angle) * series) * 2) / Math.PI : Math.sin(angle) * series;
    angle += inside < 0.95 ? step : -step;
  }
  return fraction((degrees * Math.tan(angle) ** 2).toFixed(12));
}
