// Judging one item: each criterion on each machine and condition, as standards/engine/judging/items.py does it.

import { member } from "./cells.js";
import { applying, figure, formulasOf, holdsHere, limitOf } from "./limits.js";
import { isNear } from "./nearness.js";
import { sheetsBehind, sourcesOf } from "./pack.js";
import { isOpen } from "./ranges.js";
import { unlessLeft } from "./unknown.js";

const pending = (why) => ({ outcome: "pending", why });
const absent = ({ optional }, why) => (optional ? { outcome: "n/a" } : pending(why));
// None where the measurements show that the criterion does not hold.
function placed({ place, isJudged }, work) {
  const result = unlessLeft(work, () => ({ outcome: "unknown" }));
  return result ? { ...place, judged: isJudged, near: false, ...result } : [];
}

const worst = (results) =>
  ["fail", "unknown", "pending", "pass"].find((outcome) => results.some((each) => each.outcome === outcome)) ?? "n/a";

// The item's outcome for each machine (one, if it is joint), and its criteria in a result's form.
export function judgeItem(inspection, item) {
  const judged = () => {
    const criteria = applying(item.criteria, inspection.product)
      .flatMap((criterion) => [
        judgeCriterion(inspection, criterion, item),
        ...besideCheck(inspection, criterion, item),
      ])
      .filter(({ results }) => worst(results) !== "n/a");
    const results = criteria.flatMap((criterion) => criterion.results).filter((result) => result.judged);
    const onMachine = ({ number }) => worst(results.filter(({ sample }) => sample === number));
    return { criteria, outcomes: item.joint ? [worst(results)] : inspection.machines.map(onMachine) };
  };
  return unlessLeft(judged, () => ({
    criteria: [],
    outcomes: (item.joint ? [0] : inspection.machines).map(() => "unknown"),
  }));
}

// `frames` narrows it to some of the places where it is judged. A site rule has no item.
export function judgeCriterion(inspection, criterion, item, frames) {
  const { pack, product } = inspection;
  const { name, check, optional = false, index, declared } = criterion;
  const [machines, value] = [inspection.drawnFor(item), !check && pack.values.get(name)];
  // A major failure fails the figures; a check keeps its own finding unless the item has nothing else.
  const canBeSpoiled = item?.joint && !item.survives_major_failure && (!check || item.criteria.every((c) => c.check));
  const judge = (frame) => {
    const isRuledOut = holdsHere(criterion, frame) === false;
    if (isRuledOut && !frame.machines) return null;
    const result = check ? ofCheck(frame, criterion) : against(frame, criterion);
    const isWaiting = frame.machines && result.outcome !== "n/a" && !machines.every(hasFinished);
    if (isRuledOut && !isWaiting) return null;
    if (canBeSpoiled && machines.some((machine) => machine.holds(pack.run.major_failure))) {
      return { ...result, outcome: "fail", why: "majorFailure" };
    }
    return isWaiting ? { ...result, ...pending("runUnfinished") } : result;
  };
  const scope = criterion.scope ?? value?.scope;
  frames ??= scope === "joint" ? [inspection.joint(item)] : inspection.framesOf({ scope }, machines);
  const results = frames.flatMap((frame) => placed(frame, () => judge(frame)));
  // A limit that all the results share is the entry's. Otherwise each keeps its own.
  const isShared = new Set(results.map(({ limit }) => JSON.stringify(limit))).size === 1;
  const fixed = check || criterion.shortened ? null : limitOf(criterion, product)?.beside();
  const limit = fixed ?? ((isShared && results[0].limit) || null);
  for (const result of results) if (limit || !result.limit) delete result.limit;
  return {
    type: check ? "check" : value ? "value" : "measure",
    name,
    optional,
    limit,
    unit: (!check && pack.figures.get(name).unit) || "",
    results,
    index,
    declared,
  };
}

// The figures that are given beside a check.
function besideCheck(inspection, criterion, { grade }) {
  const [{ pack, product }, { check }] = [inspection, criterion];
  return applying(pack.checks.get(check)?.figures ?? [], product).map((beside) => {
    const machines = inspection.drawnFor({ grade }).filter((machine) => holdsHere(criterion, machine));
    return { ...judgeCriterion(inspection, { ...beside, optional: true }, { grade }, machines), check };
  });
}

export const hasFinished = (machine) => machine.holds([">=", machine.pack.run.progress, machine.pack.run.length]);

// The sheets and measures behind a figure that have no readings here, each as [type, name].
export function lacking(frame, name) {
  const { pack } = frame;
  const sheets = sheetsBehind(pack, name).filter(
    (key) => !pack.sheets.get(key).may_be_empty && !frame.rows(key).length,
  );
  const measures = [...pack.measures.keys()].filter((key) => sourcesOf(pack, name).has(key) && frame.get(key) === null);
  return [...sheets.map((key) => ["sheet", key]), ...measures.map((key) => ["measure", key])];
}

// For each figure given beside a check, whether it conforms; null where that cannot be said.
export function decisionsBeside(machine, key, only) {
  const isGiven = ({ name }) => name === (only ?? name) && machine.get(name) !== null;
  const given = machine.pack.checks.get(key).figures.filter(isGiven);
  return applying(given, machine).flatMap((beside) => {
    const holds = holdsHere(beside, machine);
    return holds === false ? [] : (holds && (limitOf(beside, machine)?.decides(machine.get(beside.name)) ?? null));
  });
}

function isRefuted(machine, key) {
  const rule = machine.pack.checks.get(key).refuted_by;
  return decisionsBeside(machine, key).includes(false) || Boolean(rule && machine.holds(rule.when));
}

// A check is its tick, unless a figure beside it or an event on record refutes it. Null while nothing is known.
export function finding(machine, key) {
  const tick = member(machine.sample.checks, key) ?? null;
  return isRefuted(machine, key) ? false : tick === null ? null : String(tick) === "true";
}

const mayApply = (frame, { when }) => pending(isOpen(frame.evaluate(when)) ? "leftOpen" : "mayApply");

function ofCheck(machine, criterion) {
  const conforms = finding(machine, criterion.name);
  if (conforms === null) return absent(criterion, "notChecked");
  if (holdsHere(criterion, machine) === null) return mayApply(machine, criterion);
  if (isRefuted(machine, criterion.name)) return { outcome: "fail", why: "refuted" };
  return { outcome: conforms ? "pass" : "fail" };
}

function against(frame, criterion) {
  const limit = limitOf(criterion, frame);
  const shown = figure(frame, criterion.name, limit ? [limit] : []);
  return { ...shown, limit: limit?.beside(shown?.display), ...outcomeOf(frame, criterion, limit, shown) };
}

function outcomeOf(frame, criterion, limit, shown) {
  const { name } = criterion;
  const found = frame.get(name);
  if (found === null) {
    const isUnmeasured = (frame.machines ?? [frame]).some((machine) => lacking(machine, name).length);
    return absent(criterion, isUnmeasured ? "notMeasured" : "notComputable");
  }
  if (holdsHere(criterion, frame) === null) return mayApply(frame, criterion);
  if (!limit) return pending(whyNoLimit(frame, criterion));
  const conforms = limit.decides(found);
  if (conforms === null) return pending("leftOpen");
  if (conforms && limit.isSpeltOtherwise?.(found)) return { outcome: "pass", spelt_otherwise: true, why: "spelling" };
  const hasMargin = shown?.value && !shown.range && (!limit.about || limit.about.tolerance);
  const near = Boolean(hasMargin) && !frame.machines && frame.isJudged && isNear(frame, name, shown.value, limit);
  return { outcome: conforms ? "pass" : "fail", near };
}

function whyNoLimit(frame, criterion) {
  const { declared, measured, equals, tolerance } = criterion;
  if (declared && frame.get(declared) === null) return "notDeclared";
  if (!measured) return "noLimit";
  const formulas = equals ? [equals, tolerance ?? "0"] : formulasOf(criterion);
  return formulas.some((formula) => isOpen(frame.evaluate(formula))) ? "leftOpen" : "limitUnknown";
}
