// What a standard asks of one product, and figures shown so that they never seem to contradict their limits.
// As in standards/engine/calculating/limits.py.

import { splitSign } from "./cells.js";
import { add, ceiling, divide, floor, fraction, isNumber, multiply, rational, whole } from "./numbers.js";
import { Match } from "./matching.js";
import { belongsTo } from "./pack.js";
import { Range, UNDECIDED, end } from "./ranges.js";
import { display, finer, full, roundTo } from "./rounding.js";
import { call } from "./vocabulary.js";

const RELATIONS = { min: ">=", above: ">", max: "<=", below: "<" };
const ENDS = Object.keys(RELATIONS);
const SIGNS = { min: "≥", above: ">", max: "≤", below: "<" };

export class Limit {
  // Pairs of an end's name and its number. `about` is the target and tolerance that they may come from.
  constructor(numbers, isShortened, about) {
    Object.assign(this, { numbers, isShortened, about });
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
    return this.beside().text;
  }

  // In a result's form, with the digits that it takes for a figure so displayed to be seen on its own side.
  beside(shown = "") {
    const { ends, about = {} } = this;
    const marks = (shown.match(/-?[\d.]+/g) ?? []).map((mark) => fraction(mark));
    const sides = (at) => marks.map((mark) => [call("<", [at, mark]), call(">", [at, mark])]).join();
    const short = (at) => (this.isShortened ? readingText(at, fraction(at), sides) : at);
    let text = this.numbers.map(([name]) => `${SIGNS[name]} ${short(ends[name])}`).join(", ");
    if (ends.min && ends.max) text = `${short(ends.min)} – ${short(ends.max)}`;
    if (text === "≤ 0") text = "= 0";
    if (about.equals && !about.tolerance) text = `= ${short(about.equals)}`;
    else if (about.equals && isShort(about.equals)) {
      text = about.equals + (about.tolerance.endsWith("%") ? ` (±${about.tolerance})` : ` ± ${about.tolerance}`);
    }
    return { ...ends, ...about, text };
  }
}

const isShort = (number) => !/\.\d{7}/.test(number);
const isLower = (name) => name === "min" || name === "above";
const isWord = (found) => typeof found === "string" || typeof found === "boolean";

// `any` is false of no rows, which says nothing while a sheet is merely not filled in yet.
const hasRead = (frame, sheets = []) =>
  sheets.every((sheet) => (frame.machines ?? [frame]).every((machine) => machine.rows(sheet).length));

function unlessUpsideDown(limit) {
  const [low, high] = limit.numbers;
  return !high || limit.decides(divide(add(low[1], high[1]), whole(2))) ? limit : null;
}

export const formulasOf = (criterion) => [...ENDS, "equals"].map((key) => criterion[key]).filter(Boolean);

// A Limit, or for a word a Match. Null where it rests on something that is not known in this frame, or is upside down.
export function limitOf(criterion, frame) {
  const { name, equals, tolerance, percent, measured, shortened } = criterion;
  if (measured && !(frame.parent && hasRead(frame, criterion.limit_sheets))) return null;
  const [target, size] = [equals, tolerance].map((formula) => formula && frame.evaluate(formula));
  if (isWord(target)) return new Match(String(target), frame.pack.figures.get(name).type === "text");
  if (equals && (target === null || target === UNDECIDED)) return null;
  const numbers = ENDS.flatMap((key) => (criterion[key] ? [[key, frame.evaluate(criterion[key])]] : []));
  if (!numbers.every(([, at]) => isNumber(at))) return measured ? deciding(numbers, frame.get(name)) : null;
  let about = equals && !tolerance ? { equals: full(target) } : undefined;
  if (isNumber(size) && isShort(full(size))) {
    about = { equals: full(target), tolerance: full(size) + (percent ? "%" : "") };
  }
  return unlessUpsideDown(new Limit(numbers, shortened, about));
}

// For ends that rest on a bound: their strictest if the figure meets that, their widest if it misses that.
function deciding(numbers, found) {
  if (found === null || numbers.some(([, at]) => at === null || at === UNDECIDED)) return null;
  for (const conforms of [true, false]) {
    const extreme = (key, at) => (at instanceof Range ? at[isLower(key) === conforms ? "high" : "low"] : end(at));
    const finite = numbers.flatMap(([key, at]) => (extreme(key, at).isFinite ? [[key, extreme(key, at).at]] : []));
    const limit = new Limit(finite, true);
    if ((finite.length === numbers.length || !conforms) && limit.decides(found) === conforms) {
      return unlessUpsideDown(limit);
    }
  }
  return null;
}

// For a criterion that applies to the product. Null while the measurements do not tell.
export function holdsHere({ waits, when, when_sheets: sheets }, frame) {
  const test = !waits || frame.evaluate(when);
  return test === UNDECIDED || !hasRead(frame, sheets) ? null : test;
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
  criteria.filter(({ when, itemWhen, check, tests = [when] }) =>
    [...tests, itemWhen, product.pack.checks.get(check)?.when].every((test) => product.mayHold(test)),
  );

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
  if (isWord(number)) return { display: String(number) };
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
