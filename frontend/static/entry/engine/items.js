// Judging one item: each criterion on each machine and condition, as standards/engine/judging/items.py does it.

import { member } from "./cells.js";
import { applying, figure, limitOf } from "./limits.js";
import { isNear } from "./nearness.js";
import { sheetsBehind, sourcesOf } from "./pack.js";
import { unlessLeft } from "./unknown.js";

const pending = (why) => ({ outcome: "pending", why });
const absent = ({ optional }, why) => (optional ? { outcome: "n/a" } : pending(why));
const placed = ({ place, isJudged }, work) => ({
  ...place,
  judged: isJudged,
  near: false,
  ...unlessLeft(work, () => ({ outcome: "unknown" })),
});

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
  const { name, check, optional = false } = criterion;
  const [machines, value] = [inspection.drawnFor(item), !check && pack.values.get(name)];
  const limit = check ? null : limitOf(criterion, product);
  // A major failure fails the figures; a check keeps its own finding unless the item has nothing else.
  const canBeSpoiled = item?.joint && !item.survives_major_failure && (!check || item.criteria.every((c) => c.check));
  const judge = (frame) => {
    const result = check ? ofCheck(frame, criterion) : against(frame, criterion, limit);
    if (canBeSpoiled && machines.some((machine) => machine.holds(pack.run.major_failure))) {
      return { ...result, outcome: "fail", why: "majorFailure" };
    }
    const isWaiting = frame.machines && result.outcome !== "n/a" && !machines.every(hasFinished);
    return isWaiting ? { ...result, ...pending("runUnfinished") } : result;
  };
  frames ??= value?.scope === "joint" ? [inspection.joint(item)] : inspection.framesOf(value || {}, machines);
  return {
    type: check ? "check" : value ? "value" : "measure",
    name,
    optional,
    limit: limit && limit.described,
    unit: (!check && pack.figures.get(name).unit) || "",
    results: frames.map((frame) => placed(frame, () => judge(frame))),
  };
}

// The figures that are given beside a check.
function besideCheck(inspection, { check }, item) {
  const { pack, product } = inspection;
  return applying(pack.checks.get(check)?.figures ?? [], product).map((beside) => {
    return { ...judgeCriterion(inspection, { ...beside, optional: true }, { grade: item.grade }), check };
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
export function decisionsBeside(machine, key) {
  const given = machine.pack.checks.get(key).figures.filter(({ name }) => machine.get(name) !== null);
  return applying(given, machine).map((beside) => limitOf(beside, machine)?.decides(machine.get(beside.name)) ?? null);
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

function ofCheck(machine, criterion) {
  if (isRefuted(machine, criterion.name)) return { outcome: "fail", why: "refuted" };
  const conforms = finding(machine, criterion.name);
  return conforms === null ? absent(criterion, "notChecked") : { outcome: conforms ? "pass" : "fail" };
}

function against(frame, criterion, limit) {
  const { name } = criterion;
  const number = frame.get(name);
  if (number === null) {
    const isUnmeasured = (frame.machines ?? [frame]).some((machine) => lacking(machine, name).length);
    return absent(criterion, isUnmeasured ? "notMeasured" : "notComputable");
  }
  if (!limit) return { ...figure(frame, name), ...pending("noLimit") };
  const [shown, conforms] = [figure(frame, name, [limit]), limit.decides(number)];
  if (conforms === null) return { ...shown, ...pending("leftOpen") };
  const near =
    Boolean(shown) && !shown.range && !frame.machines && frame.isJudged && isNear(frame, name, shown.value, limit);
  return { ...shown, outcome: conforms ? "pass" : "fail", near };
}
