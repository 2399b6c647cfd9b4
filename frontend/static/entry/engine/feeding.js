// The figures that one sheet feeds, worked out alone: this runs after every value that is typed.

import { MachineFrame } from "./frames.js";
import { judgeCriterion } from "./items.js";
import { shownValue } from "./judge.js";
import { applying, formulasOf } from "./limits.js";
import { sheetsBehind, sourcesOf } from "./pack.js";
import { unlessLeft } from "./unknown.js";

export function figuresFedBy(inspection, { sample, sheet, condition }) {
  const { pack, product, record } = inspection;
  const [singles, table] = [{ "@site": pack.site, "@measures": pack.measures }[sheet], pack.sheets.get(sheet)];
  const isFed = ({ name, check }) =>
    !check &&
    (singles ? [...sourcesOf(pack, name)].some((key) => singles.has(key)) : sheetsBehind(pack, name).includes(sheet));
  // A sheet also feeds the figures whose limit, or whose `when`, it gives.
  const decides = (c) => [c.measured && formulasOf(c), c.waits && [c.when]].flatMap((some) => some || []);
  const bearsOn = (c) => !c.check && [c.name, ...decides(c)].some((name) => isFed({ name }));
  const isServed = (machine) => (sample ? machine.number === sample : !table || !machine.ownerOf(sheet));
  const machines = inspection.machines.filter(isServed);
  const isOneCondition = table?.per_condition && !table.log && condition;

  const framesFor = (name, item, scope = pack.values.get(name)?.scope) => {
    const drawn = machines.filter((machine) => inspection.drawnFor(item).includes(machine));
    if (scope === "joint")
      return drawn.length ? (item ? [inspection.joint(item)] : inspection.framesOf({ name, scope })) : [];
    if (scope === "condition" && isOneCondition) return drawn.map((machine) => machine.at(condition));
    const isOfSite = !sample && !item && scope !== "condition";
    return isOfSite ? [new MachineFrame(product, record, 0)] : inspection.framesOf({ scope }, drawn);
  };
  const about = (name) => {
    const { label, unit = "", scope } = pack.figures.get(name);
    return { name, label, unit, joint: scope === "joint", item: null, limit: null };
  };
  const judged = (criterion, item) => {
    const head = { ...about(criterion.name), item: item?.name ?? null };
    const work = () => {
      const frames = framesFor(criterion.name, item, criterion.scope);
      const { results, limit, declared } = judgeCriterion(inspection, criterion, item, frames);
      return results.map((result) => ({ ...head, limit, declared, ...result }));
    };
    return unlessLeft(work, () => ({ ...head, judged: true, outcome: "unknown" }));
  };

  const limited = [
    ...inspection.items.flatMap((item) =>
      applying(item.criteria.filter(bearsOn), product).flatMap((c) => judged(c, item)),
    ),
    ...inspection.siteRules.filter(isFed).flatMap((rule) => judged(rule)),
  ];
  const reported = (value) =>
    framesFor(value.name).flatMap((frame) => {
      const found = shownValue(inspection, frame, value);
      return found ? { ...about(value.name), ...found } : [];
    });
  const others = inspection.shownValues.filter(
    (value) => isFed(value) && !limited.some(({ name }) => name === value.name),
  );
  return [
    ...limited,
    ...others.flatMap((value) =>
      unlessLeft(
        () => reported(value),
        () => [],
      ),
    ),
  ];
}
