// What a standard asks of one product, and figures shown so that they never seem to contradict their limits.
// As in standards/engine/calculating/limits.py.

import { splitSign } from "./cells.js";
import { ceiling, divide, floor, fraction, isNumber, multiply, rational } from "./numbers.js";
import { belongsTo } from "./pack.js";
import { Range, UNDECIDED, end } from "./ranges.js";
import { display, finer, full, roundTo } from "./rounding.js";
import { call } from "./vocabulary.js";

const RELATIONS = { min: ">=", max: "<=", below: "<" };
const SIGNS = { min: "≥", max: "≤", below: "<" };

export class Limit {
  // Pairs of an end's name and its number.
  constructor(numbers) {
    this.numbers = numbers;
  }

  // True or false; null where a bound leaves it open.
  decides(number) {
    const tests = this.numbers.map(([name, at]) => call(RELATIONS[name], [number, at]));
    return tests.includes(false) ? false : tests.includes(UNDECIDED) ? null : true;
  }

  get ends() {
    return Object.fromEntries(this.numbers.map(([name, at]) => [name, full(at)]));
  }

  get text() {
    const { ends } = this;
    if (ends.max && (ends.min || ends.max === "0")) return ends.min ? `${ends.min} – ${ends.max}` : "= 0";
    return this.numbers.map(([name]) => `${SIGNS[name]} ${ends[name]}`).join(", ");
  }

  get described() {
    return { ...this.ends, text: this.text };
  }
}

export const endsOf = (criterion) => Object.keys(RELATIONS).filter((name) => criterion[name]);

// Null where a limit rests on something that the record does not give, or that it gives the wrong way round.
export function limitOf(criterion, product) {
  const numbers = endsOf(criterion).map((name) => [name, product.evaluate(criterion[name])]);
  if (!numbers.every(([, at]) => isNumber(at))) return null;
  const limit = new Limit(numbers);
  return !criterion.min || limit.decides(numbers[0][1]) ? limit : null;
}

// Null if the sheet asks nothing of this product.
export function leastOf({ least }, product) {
  if (least?.groups_formula) least = { ...least, groups: product.evaluate(["how_many", least.groups_formula]) };
  if (!least?.formula) return least ?? null;
  const rows = product.evaluate(least.formula);
  if (!isNumber(rows)) return least.groups || least.rows > 1 ? least : null;
  return { ...least, rows: Math.min(Math.max(Number(ceiling(rows).top), 1), 1e6) };
}

// The criteria or orders that hold for this product. One that cannot be ruled out holds.
export const applying = (criteria, product) =>
  criteria.filter(({ when, check }) => product.mayHold(when) && product.mayHold(product.pack.checks.get(check)?.when));

export const orderedFor = (product) => applying(product.pack.ordered, product);

// The keys of the checks that apply to this product and that no item of this kind of inspection judges.
export function optionalChecks(kind, product) {
  const { items, checks } = product.pack;
  const criteria = [...items.values()].flatMap((item) => (belongsTo(item, kind) ? item.criteria : []));
  const isOffered = (check) =>
    check.optional || (check.always_offered && !criteria.some((c) => c.check === check.name));
  return [...checks.values()]
    .filter((check) => isOffered(check) && product.mayHold(check.when))
    .map(({ name }) => name);
}

// {value, display} and what a bound adds to them; null if the figure is absent.
export function figure(frame, name, limits = []) {
  const [number, value] = [frame.get(name), frame.pack.values.get(name)];
  if (number === null || number === UNDECIDED) return null;
  const outcomes = (found) => limits.map((limit) => limit.decides(found)).join();
  if (!value) {
    const written = String(frame.written(name));
    if (isNumber(number)) return { value: written, display: readingText(written, number, outcomes) };
    return { ...openFigure(number, "1", outcomes), display: splitSign(written).join(" ") };
  }
  if (number instanceof Range) return openFigure(number, value.interval, outcomes);
  const shown = display(number, value.interval, outcomes);
  const isBound = value.lower_bound_when && frame.holds(value.lower_bound_when);
  return {
    value: full(number, shown.length),
    display: shown,
    ...(isBound && { display: `> ${shown}`, lower_bound: true }),
  };
}

// As it was written, unless it has an instrument's long digits: 87.654321987 is 87.65.
function readingText(written, number, outcomes) {
  const decimals = (text) => text.split(".")[1]?.length ?? 0;
  if (number.top === 0n || decimals(written) <= 3) return written;
  const fourthDigit = finer(number, 3);
  const interval = decimals(fourthDigit) ? fourthDigit : "0.1";
  return decimals(written) <= decimals(interval) ? written : display(number, interval, outcomes);
}

// Rounded outwards, with the digits that it takes to decide as the range does.
function openFigure(range, interval, outcomes) {
  const { low, high } = range;
  let step, from, to;
  const outwards = (given, direction) => {
    if (!given.isFinite) return given;
    return end(multiply(direction(divide(rational(given.at), fraction(step))), fraction(step)), given.isOpen);
  };
  for (let extra = 0; extra < 30; extra++) {
    step = extra ? finer(fraction(interval), extra) : interval;
    [from, to] = [outwards(low, floor), outwards(high, ceiling)];
    if (outcomes(new Range(from, to)) === outcomes(range)) break;
  }
  const [least, most] = [from, to].map(({ at, isFinite }) => isFinite && roundTo(at, step));
  // Of a reading below an instrument's range it goes without saying that it is not negative.
  const isUpper = high.isFinite && (!low.isFinite || (high.isOpen && low.at.top === 0n));
  const [above, below] = [`${low.isOpen ? ">" : "≥"} ${least}`, `${high.isOpen ? "<" : "≤"} ${most}`];
  return {
    value: full((isUpper ? high : low).at),
    display: isUpper ? below : most ? `${least} – ${most}` : above,
    [isUpper ? "upper_bound" : "lower_bound"]: true,
    range: {
      ...(least && { [low.isOpen ? "above" : "min"]: full(low.at) }),
      ...(most && { [high.isOpen ? "below" : "max"]: full(high.at) }),
    },
  };
}
