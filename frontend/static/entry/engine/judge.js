// A provisional result, in the shape of the engine's (docs/record.md). The server remains the only judge: what the
// device cannot work out is "unknown", and `unknown` says whether anything was.

import { deviations } from "./deviations.js";
import { Inspection } from "./inspection.js";
import { hasFinished, judgeItem } from "./items.js";
import { Limit, figure } from "./limits.js";
import { missing } from "./missing.js";
import { full } from "./rounding.js";
import { unlessLeft } from "./unknown.js";

export function judge(rules, record) {
  const inspection = new Inspection(rules, record);
  const { pack, machines } = inspection;
  const isByClass = inspection.has("classes");
  let isPartial = false;
  const passOver = () => {
    isPartial = true;
    return [];
  };
  const each = (list, work) => list.flatMap((element) => unlessLeft(() => work(element), passOver));

  const [items, criteria] = [{}, {}];
  for (const item of inspection.items) {
    ({ outcomes: items[item.name], criteria: criteria[item.name] } = judgeItem(inspection, item));
  }
  const classes = each(isByClass ? inspection.plan.classes : [], ({ name }) => {
    const { ac, re } = inspection.planOf(name);
    const own = inspection.items.flatMap((item) => (item.grade === name ? items[item.name] : []));
    return [[name, { count: own.filter((outcome) => outcome === "fail").length, ac, re }]];
  });
  const stops = each(inspection.has("stop_rules") ? pack.stop_rules : [], ({ when, clause, message }) =>
    each(machines, (machine) => (machine.holds(when) ? { ...machine.place, clause, message } : [])),
  );
  const outcomes = Object.values(items).flat();
  isPartial ||= outcomes.includes("unknown");
  const isRejected = isByClass ? classes.some(([, { count, re }]) => count >= re) : outcomes.includes("fail");
  // With nothing judged at all there is nothing to certify.
  const isIncomplete = outcomes.includes("pending") || outcomes.every((outcome) => outcome === "n/a");
  return {
    verdict: isRejected || stops.length ? "fail" : isPartial ? "unknown" : isIncomplete ? "incomplete" : "pass",
    stopped: stops.length > 0,
    stops,
    classes: Object.fromEntries(classes),
    items,
    criteria,
    values: each(inspection.shownValues, (value) =>
      each(inspection.framesOf(value), (frame) => shownValue(inspection, frame, value) ?? []),
    ),
    run: each(inspection.has("run") && pack.run ? [inspection] : [], run)[0] ?? null,
    deviations: deviations(inspection, each),
    missing: missing(inspection, criteria, each),
    unknown: isPartial,
  };
}

export function shownValue(inspection, frame, { name, unit = "" }) {
  const found = figure(frame, name, inspection.limitsOf(name, frame));
  return found && { name, ...frame.place, ...found, unit };
}

function run(inspection) {
  const { pack, product, items } = inspection;
  const length = product.get(pack.run.length);
  const drawn = Math.max(0, ...items.filter((item) => item.joint).map((item) => inspection.drawnFor(item).length));
  const machines = inspection.machines.slice(0, drawn).map((machine) => ({
    ...machine.place,
    // Never rounded up to a length that has not been reached.
    ...(figure(machine, pack.run.progress, length ? [new Limit([["min", length]])] : []) ?? {
      value: "0",
      display: "0",
    }),
    finished: hasFinished(machine),
    major_failure: machine.holds(pack.run.major_failure),
  }));
  const finished = machines.every((machine) => machine.finished);
  return { length: length && full(length), unit: pack.values.get(pack.run.length).unit ?? "", finished, machines };
}
