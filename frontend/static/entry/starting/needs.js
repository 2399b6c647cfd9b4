// What an inspection of one kind and one product has to take, as in standards/engine/judging/needs.py.

import { applying, formulasOf, limitOf, optionalChecks, orderedFor } from "../engine/limits.js";
import { belongsTo, kindHas, references, sheetsBehind, sourcesOf } from "../engine/pack.js";

// `sheets`, `measures`, `site` and `checks` map the names that apply to whether they are required.
// The items of the classes that are `spared` are left out.
export function needs(product, kind, spared = []) {
  const { pack } = product;
  const has = (part) => kindHas(pack, kind, part);
  const items = [...pack.items.values()].filter((item) => !spared.includes(item.grade));
  const criteriaOf = (some) => some.flatMap((item) => item.criteria);
  const restingOn = (some) =>
    some.flatMap(({ value }) => (value ? [...sourcesOf(pack, value)] : [])).map((source) => source.split(".")[0]);

  // What is behind limits and `when`s. A site rule asks for no reading that would excuse it.
  const deciding = (some) =>
    restingOn(
      some
        .filter((c) => c.measured || c.waits || !pack.site_rules.includes(c))
        .flatMap((c) => [c.when, ...formulasOf(c)].map((value) => ({ value }))),
    );
  // Of what only the measurements may call for, the pack says whether to ask for it from the start.
  const isAsked = (name) =>
    [pack.site, pack.measures, pack.sheets].some((all) => all.has(name) && !all.get(name).optional);

  const own = criteriaOf(items.filter((item) => belongsTo(item, kind)));
  const criteria = applying([...own, ...(has("site_rules") ? pack.site_rules : [])], product);
  const ordered = has("ordered") ? orderedFor(product) : [];
  const demanded = criteria.filter(({ optional }) => !optional);
  const required = [
    ...restingOn(demanded.filter(({ waits }) => !waits)),
    ...[...restingOn(demanded), ...deciding(demanded)].filter(isAsked),
    ...(has("run") && pack.run ? sheetsBehind(pack, pack.run.progress) : []),
    ...ordered.filter(({ check }) => !check).map(({ name }) => name),
  ];
  const watching = ["stop_rules", "deviations"].filter(has).flatMap((part) => pack[part]);
  const wanted = [...restingOn([...criteria, ...watching.map(({ when }) => ({ value: when }))]), ...required];
  const judged = [...restingOn(criteriaOf(items)), ...[...pack.checks.values()].flatMap(namesOfFigures)];
  const doubted = pack.deviations.filter(({ factory }) => factory || has("deviations")).flatMap(({ when }) => references(when));
  // A type inspection offers the survey too, and all else that no item asks for.
  const isOffered = (name) =>
    has("other_sheets") ? !judged.includes(name) : pack.measures.has(name) && doubted.some((at) => sourcesOf(pack, at).has(name));
  const applies = (parts) =>
    new Map(
      [...parts.values()]
        .filter(({ name }) => wanted.includes(name) || isOffered(name))
        .map((part) => [part.name, required.includes(part.name) && !part.may_be_empty]),
    );

  const checks = new Map([
    ...criteria.filter(({ check }) => check).map(({ check, optional, waits }) => [check, !optional && !waits]),
    ...optionalChecks(kind, product).map((check) => [check, false]),
    ...ordered.filter(({ check }) => check).map(({ check }) => [check, true]),
  ]);
  const beside = [...checks.keys()].flatMap((key) =>
    applying(pack.checks.get(key).figures, product).map((criterion) => [criterion, key]),
  );
  criteria.push(...beside.map(([criterion]) => criterion));
  wanted.push(...deciding(criteria));
  const limits = criteria
    .map((criterion) => [criterion.value, criterion.value && !criterion.waits && limitOf(criterion, product)])
    .filter(([, limit]) => limit?.numbers);
  return {
    sheets: applies(pack.sheets),
    measures: applies(pack.measures),
    site: applies(pack.site),
    checks,
    ordered,
    limits: new Map(limits),
    // By measure, the check that it is offered beside.
    figures: new Map(beside.map(([{ name }, key]) => [name, key])),
  };
}

const namesOfFigures = (check) => check.figures.map(({ name }) => name);
