// A standard, from the rules that frontend/entry/rules.py sends. Its keys are those of the pack's own file.

const packs = new WeakMap();

const byName = (parts = [], complete = (part) => part) => new Map(parts.map((part) => [part.name, complete(part)]));
const field = (part) => ({ type: "number", required: !part.optional, ...part });
const named = (criteria = []) => criteria.map((each) => ({ ...each, name: each.check ?? each.value }));

function read(rules) {
  const pack = {
    stop_rules: [],
    deviations: [],
    ...rules,
    conditions: { named: [], judged: [], ...rules.conditions },
    run_h: rules.run_h && field({ ...rules.run_h, name: "run_h" }),
    product: byName(rules.product, field),
    site: byName(rules.site, field),
    measures: byName(rules.measures, field),
    sheets: byName(rules.sheets, (sheet) => {
      return { alternatives: [], parts: [], hints: [], ...sheet, columns: byName(sheet.columns, field) };
    }),
    checks: byName(rules.checks, (check) => ({ ...check, figures: named(check.figures) })),
    items: byName(rules.items, (item) => ({
      ...item,
      criteria: named(item.criteria).map((c) => ({ ...c, itemWhen: item.when })),
    })),
    values: byName(rules.values),
    tables: byName(rules.tables),
    product_rules: named(rules.product_rules),
    site_rules: named(rules.site_rules),
    ordered: (rules.ordered ?? []).map((order) => ({ ...order, name: order.sheet ?? order.field ?? order.check })),
    sources: new Map(),
  };
  pack.declared = new Map([...pack.product, ...pack.site, ...(pack.run_h ? [["run_h", pack.run_h]] : [])]);
  pack.figures = new Map([...pack.declared, ...pack.measures, ...pack.values]);
  return pack;
}

export const kept = (store, key, make) => (store.has(key) ? store : store.set(key, make())).get(key);

export const packOf = (rules) => kept(packs, rules, () => read(rules));

export const belongsTo = (item, kind) =>
  Boolean((kind === "factory" && item.factory) || (item.kinds?.includes(kind) ?? (kind === "type" && item.grade)));

// Whether a kind of inspection has this part of the standard, such as "classes" or "run". It takes a pack or its rules.
export const kindHas = (pack, kind, part) => pack?.kinds?.[kind].has.includes(part) ?? kind === "type";

export const isLiteral = (formula) => /^\d/.test(formula);

// The names and columns that a formula mentions.
export function references(formula) {
  if (!Array.isArray(formula)) return !formula || isLiteral(formula) ? [] : [formula];
  return formula[0] === "text" ? [] : formula.slice(formula[0] === "lookup" ? 3 : 1).flatMap(references);
}

// All that a formula rests on: figures, and columns as `sheet.column`. A name is a formula, and rests on itself.
export function sourcesOf(pack, formula) {
  const behind = (name) => {
    const { formula: own, where, lower_bound_when: boundWhen, sheet, by } = pack.values.get(name) ?? {};
    return [
      name,
      ...[own, where, boundWhen, by && `${sheet}.${by}`].flatMap((each) => (each ? [...sourcesOf(pack, each)] : [])),
    ];
  };
  return kept(pack.sources, formula, () => new Set(references(formula).flatMap(behind)));
}

export function sheetsBehind(pack, formula) {
  const sources = [...sourcesOf(pack, formula)];
  return [...pack.sheets.keys()].filter((sheet) => sources.some((source) => source.startsWith(`${sheet}.`)));
}
