// What leaves an item pending, as standards/engine/judging/missing.py has it: each gap once, with the items that wait.

import { sheetPlace } from "./deviations.js";
import { finding, hasFinished, lacking } from "./items.js";
import { formulasOf, holdsHere, limitOf } from "./limits.js";
import { kept, sourcesOf } from "./pack.js";

export function missing(inspection, criteria, each) {
  const gaps = new Map();
  for (const item of inspection.items) {
    const waiting = ({ judged, outcome }) => judged && outcome === "pending";
    const behind = (entry) =>
      each(entry.results.filter(waiting), (result) => gapsBehind(inspection, item, entry, result));
    for (const gap of criteria[item.name].flatMap(behind)) {
      const { items } = kept(gaps, [gap.type, gap.name, gap.sample, gap.condition].join(), () => ({
        ...gap,
        items: [],
      }));
      if (!items.includes(item.name)) items.push(item.name);
    }
  }
  return [...gaps.values()];
}

const unread = (frame, figure) =>
  lacking(frame, figure).map(([type, name]) => ({
    type,
    name,
    ...(type === "sheet" ? sheetPlace(frame, name) : frame.machine.place),
  }));

function gapsBehind(inspection, item, entry, { sample, condition, value, why }) {
  const { pack, product } = inspection;
  const { name } = entry;
  const all = pack.checks.get(entry.check)?.figures ?? item.criteria;
  const isIndexed = entry.index !== undefined;
  const criteria = isIndexed ? [all[entry.index]] : all.filter((c) => c.name === name && !c.measured && !c.waits);
  let [gaps, place] = [[], {}];
  if (sample) {
    const machine = inspection.machines[sample - 1];
    const frame = condition ? machine.at(condition) : machine;
    place = frame.place;
    if (entry.type !== "check") gaps = unread(frame, name);
    else if (finding(machine, name) === null) gaps = [{ type: "check", name, ...place }];
    if (isIndexed || !(gaps.length || entry.limit)) gaps.push(...awaited(criteria, frame));
  } else {
    const machines = inspection.drawnFor(item);
    const isStated = product.get(pack.run.length) !== null;
    for (const machine of machines.filter((each) => !hasFinished(each))) {
      gaps.push(
        isStated ? { type: "run", name: pack.run.progress, ...machine.place } : { type: "run_h", name: "run_h" },
      );
    }
    if (!value) gaps.push(...machines.flatMap((machine) => unread(machine, name)));
    if (isIndexed) gaps.push(...awaited(criteria, inspection.joint(item)));
  }
  return gaps.length ? gaps : { type: entry.type === "check" ? "check" : "value", name, ...place, why };
}

// What a limit or a `when` lacks.
function awaited(criteria, frame) {
  const { pack } = frame;
  const formulas = criteria.flatMap((criterion) => [
    ...(holdsHere(criterion, frame) === null ? [criterion.when] : []),
    ...(criterion.value && !limitOf(criterion, frame) ? formulasOf(criterion) : []),
  ]);
  const isLacking = (name) =>
    formulas.some((formula) => sourcesOf(pack, formula).has(name)) && frame.get(name) === null;
  return [
    ...["product", "site"].flatMap((type) => [...pack[type].keys()].filter(isLacking).map((name) => ({ type, name }))),
    ...(frame.machines ?? [frame]).flatMap((machine) => formulas.flatMap((formula) => unread(machine, formula))),
  ];
}
