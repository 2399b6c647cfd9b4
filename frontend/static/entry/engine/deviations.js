// Departures from the standard's procedure, as standards/engine/judging/deviations.py finds them, but with one entry
// for each place, and no words but the pack's. Facts that cannot be true are doubts.js's to find.

import { member } from "./cells.js";
import { decisionsBeside, finding } from "./items.js";
import { figure, holdsHere, leastOf, limitOf, optionalChecks, orderedFor } from "./limits.js";
import { sheetsBehind, sourcesOf } from "./pack.js";
import { UNDECIDED } from "./ranges.js";
import { further } from "./unknown.js";

// `each(list, work)` is flatMap, except that it passes over what is left to the server.
export function deviations(inspection, each) {
  const of = (part, source) => (inspection.has(part) ? [source] : []);
  const sources = [unjudged, further.holes ?? (() => []), tooFew, rules, uncoveredChecks, lot, site];
  sources.push(...of("conditions", conditions), ...of("ordered", omitted));
  const found = sources.flatMap((source) => source(inspection, each));
  return [...new Map(found.map((entry) => [JSON.stringify(entry), entry])).values()];
}

const framesOn = (machine, sheet) => (sheet.per_condition ? machine.conditions : [machine]);

export function sheetPlace(frame, sheet) {
  const isPerCondition = frame.pack.sheets.get(sheet).per_condition;
  return { ...(isPerCondition && frame.place), sample: frame.ownerOf(sheet), sheet };
}

// Where to look for the readings behind a formula.
function placeBehind(frame, formula) {
  const { pack, place } = frame;
  const [sheet] = sheetsBehind(pack, formula);
  const column = [...sourcesOf(pack, formula)].find((name) => pack.measures.has(name) || pack.site.has(name));
  if (sheet) return sheetPlace(frame, sheet);
  if (!column) return place;
  return pack.site.has(column)
    ? { sample: 0, sheet: "@site", column }
    : { sample: place.sample, sheet: "@measures", column };
}

// Where the `when`s of an item leave this product, or a machine, out.
function unjudged(inspection, each) {
  const { pack, product } = inspection;
  return each(inspection.items, (item) => {
    const wholly = [];
    return each(item.gaps && product.mayHold(item.when) ? item.gaps : [], ({ covered, scope, is_whole, message }) => {
      const frames = { product: () => [product], joint: () => [inspection.joint(item)] }[scope]?.();
      return each(frames ?? inspection.framesOf({ scope }, inspection.drawnFor(item)), (frame) => {
        if (frame.isJudged === false || wholly.includes(frame) || frame.evaluate(covered) !== false) return [];
        if (is_whole) wholly.push(frame);
        const field = [...sourcesOf(pack, covered)].find((name) => pack.product.has(name));
        const place = frames ? { field } : placeBehind(frame, covered);
        return { code: "unjudged", subject: item.name, kind: "gap", ...place, message };
      });
    });
  });
}

function tooFew({ pack, product, machines }, each) {
  return each([...pack.sheets.values()], (sheet) => {
    const [{ name }, least] = [sheet, leastOf(sheet, product)];
    const short = (frame) => {
      const rows = frame.rows(name);
      if (!rows.length) return [];
      const counts = least.where && frame.evaluate(least.where);
      const groups = least.groups ? frame.groups(name) : [[...rows.keys()]];
      const sizes = groups.map((group) => group.filter((at) => !counts || counts[at] === true).length).filter(Boolean);
      if (!sizes.length) sizes.push(0);
      if (sizes.length >= (least.groups ?? 1) && sizes.every((size) => size >= least.rows)) return [];
      const wanted = { rows: least.rows, groups: least.groups };
      return { code: "too_few", subject: name, kind: "rows", ...sheetPlace(frame, name), sizes, least: wanted };
    };
    return each(least ? machines : [], (machine) => each(framesOn(machine, sheet), short));
  });
}

function rules(inspection, each) {
  const { pack } = inspection;
  return each(pack.deviations, ({ code, subject, message, when, scope, factory, judged_only: isOfJudged }) =>
    each(inspection.has("deviations") || factory ? inspection.framesOf({ scope }) : [], (frame) => {
      const test = (frame.isJudged || !isOfJudged) && frame.evaluate(when);
      const isOpen = test === UNDECIDED;
      return test ? { code, subject, kind: "rule", ...placeBehind(frame, when), ...frame.place, message, isOpen } : [];
    }),
  );
}

function uncoveredChecks({ kind, product, machines }, each) {
  return each(optionalChecks(kind, product), (key) =>
    each(machines, (machine) => {
      const isOpen = finding(machine, key) !== false;
      if (isOpen && !decisionsBeside(machine, key).includes(null)) return [];
      return {
        code: "unclassified",
        subject: key,
        kind: "check",
        ...machine.place,
        sheet: "@checks",
        column: key,
        isOpen,
      };
    }),
  );
}

function lot(inspection) {
  const { plan, lot: drawn } = inspection.record;
  const rule = inspection.has("drawn") && inspection.pack.lot;
  const size = (drawn?.size ?? null) === null ? null : Number(drawn.size);
  const found = { code: "lot", subject: "size", kind: "lot", size };
  if (plan) return size === null || size === Number(plan.lot) ? [] : { ...found, agreed: Number(plan.lot) };
  if (!rule || rule.waived_at?.includes(drawn?.drawn_at) || (size >= rule.min && size <= (rule.max ?? size))) return [];
  return { ...found, wanted: rule.max ? `${rule.min} – ${rule.max}` : `≥ ${rule.min}` };
}

function site({ pack, machines, siteRules }, each) {
  return each(siteRules, (rule) =>
    each(machines, (machine) => {
      const { name } = rule;
      const [holds, limit, number] = [holdsHere(rule, machine), limitOf(rule, machine), machine.get(name)];
      if (holds === false || (number === null && rule.optional)) return [];
      if (holds && limit ? number !== null && limit.decides(number) : !rule.shortened) return [];
      const display = number === null ? null : (figure(machine, name, limit ? [limit] : [])?.display ?? "?");
      const unit = pack.figures.get(name).unit ?? "";
      const told = { limit: holds && limit?.beside(display ?? "").text, unit, display };
      return { code: "site", subject: name, kind: "site", ...placeBehind(machine, name), ...told };
    }),
  );
}

// Where the standard wants every named condition run.
function conditions({ pack, machines }, each) {
  const wanted = [...pack.sheets.values()].filter((sheet) => sheet.per_condition && !sheet.optional);
  return each(pack.conditions.all_required ? machines : [], (machine) =>
    each(pack.conditions.named, (number) => {
      const frame = machine.at(number);
      const sheets = each(wanted, ({ name }) => (frame.rows(name).length ? [] : name));
      return sheets.length ? { code: "method", subject: "conditions", kind: "conditions", ...frame.place, sheets } : [];
    }),
  );
}

// Measurements that the text orders, though no item judges them.
function omitted({ pack, product, machines }, each) {
  const orders = orderedFor(product);
  return each(orders, ({ name, sheet, check, columns, label }) => {
    const found = (place) => ({ code: "omitted", subject: name, kind: "omitted", ...place, columns, label });
    const onSheet = (frame) => {
      const rows = frame.isJudged && frame.rows(name);
      if (!rows || rows.some((row) => (columns ?? []).every((column) => member(row, column) !== undefined))) return [];
      // Of a sheet that is ordered and wholly absent, its columns need no word.
      const isTold = columns && !rows.length && orders.some((other) => other.sheet === name && !other.columns);
      return isTold ? [] : found(sheetPlace(frame, name));
    };
    return each(machines, (machine) => {
      if (sheet) return each(framesOn(machine, pack.sheets.get(name)), onSheet);
      if (!check) return machine.get(name) === null ? found(placeBehind(machine, name)) : [];
      return finding(machine, name) === null ? found({ ...machine.place, sheet: "@checks", column: name }) : [];
    });
  });
}
