// What leaves an item pending, as standards/engine/judging/missing.py has it: each gap once, with the items that wait.

import { sheetPlace } from "./deviations.js";
import { hasFinished, lacking } from "./items.js";
import { endsOf } from "./limits.js";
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
  let [gaps, place] = [[], {}];
  if (sample) {
    const machine = inspection.machines[sample - 1];
    const frame = condition ? machine.at(condition) : machine;
    place = frame.place;
    if (entry.type === "check") return { type: "check", name, ...place };
    gaps = unread(frame, name);
    if (!gaps.length && !entry.limit)
      gaps = unstated(product, pack.checks.get(entry.check)?.figures ?? item.criteria, name);
  } else {
    const machines = inspection.drawnFor(item);
    const isStated = product.get(pack.run.length) !== null;
    for (const machine of machines.filter((each) => !hasFinished(each))) {
      gaps.push(
        isStated ? { type: "run", name: pack.run.progress, ...machine.place } : { type: "run_h", name: "run_h" },
      );
    }
    if (!value) gaps.push(...machines.flatMap((machine) => unread(machine, name)));
  }
  return gaps.length ? gaps : { type: "value", name, ...place, why };
}

// The product's fields that a figure's limit lacks.
function unstated(product, criteria, figure) {
  const { pack } = product;
  const formulas = criteria.flatMap((own) => (own.value === figure ? endsOf(own).map((end) => own[end]) : []));
  const isLacking = (name) =>
    product.get(name) === null && formulas.some((formula) => sourcesOf(pack, formula).has(name));
  return [...pack.product.keys()].filter(isLacking).map((name) => ({ type: "product", name }));
}
