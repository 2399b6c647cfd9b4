// A layout made over for other facts: all that frontend/entry/layout.py works out from the setup, worked out here.

import { readProduct } from "../engine/cells.js";
import { Frame } from "../engine/frames.js";
import { figure, leastOf } from "../engine/limits.js";
import { packOf, references } from "../engine/pack.js";
import { full } from "../engine/rounding.js";
import { further } from "../engine/unknown.js";
import { factWarnings } from "./designation.js";
import { needs } from "./needs.js";

const DATES = ["sampled_on", "started_on", "ended_on"];

export function fitted(layout, given) {
  const facts = Object.fromEntries(Object.entries(given).filter(([, text]) => text));
  const pack = packOf(layout.rules);
  const setup = setupOf(layout.setup, facts);
  const product = new Frame(pack, { ...readProduct(pack, setup.product), run_h: setup.run_h });
  const wanted = needs(product, setup.kind);
  const length = layout.run && product.get(pack.run.length);
  const singles = { "@site": site, "@measures": measure, "@checks": check };
  const sheets = (further.fitRanges?.(layout.sheets, product) ?? layout.sheets).map((sheet) => {
    if (!singles[sheet.name]) return table(sheet, product, wanted);
    const columns = sheet.columns.map((column) => singles[sheet.name](column, pack, wanted));
    const applies = columns.some((column) => column.applies && !column.check);
    return { ...sheet, columns, applies, required: columns.some(({ required }) => required) };
  });
  const machines = layout.machines.map((machine) => {
    const done = Object.keys(layout.plans ?? {}).filter((grade) => layout.plans[grade].sample_size < machine.number);
    const left = requiredOf(done.length ? needs(product, setup.kind, done) : wanted);
    const [serial = "", madeOn = null] = ["serial", "made_on"].map((key) => facts[`samples.${machine.number}.${key}`]);
    return { ...machine, serial, madeOn, spared: requiredOf(wanted).filter((name) => !left.includes(name)) };
  });
  return {
    ...layout,
    facts,
    setup,
    sheets,
    machines,
    model: setup.product.model,
    manufacturer: facts.manufacturer ?? "",
    dates: Object.fromEntries(DATES.map((name) => [name, setup.details?.[name] ?? null])),
    conditions: { ...layout.conditions, judged: setup.judged_conditions ?? pack.conditions.judged },
    run: layout.run && { ...layout.run, length: length && full(length) },
    known: { deviations: [], ...layout.known, warnings: warningsOf(layout, facts) },
  };
}

function setupOf({ kind, plan }, facts) {
  const setup = { kind, plan, product: {} };
  for (const [name, text] of Object.entries(facts)) {
    const [key, member] = name.split(".");
    if (key === "samples" || key === "manufacturer") continue;
    if (key === "judged_conditions") setup[key] = text.split(",").map(Number);
    else setup[key] = member ? { ...setup[key], [member]: text } : text;
  }
  return setup;
}

// What the server knew of the former facts gives way to what can be said of these.
function warningsOf(layout, facts) {
  const isFormer = ({ code, subject }) => code === "product" || ["not_as_drawn", "lot_size"].includes(subject);
  const own = factWarnings(layout, facts).map(({ code, field, text }) => {
    return { code, subject: field.name.replace("product.", ""), text: `${field.label}: ${text}` };
  });
  return [...own, ...(layout.known?.warnings.filter((warning) => !isFormer(warning)) ?? [])];
}

function requiredOf({ sheets, measures, checks }) {
  const names = (wanted, prefix) => [...wanted.keys()].filter((name) => wanted.get(name)).map((name) => prefix + name);
  return [...names(sheets, ""), ...names(measures, "@measures."), ...names(checks, "@checks.")].sort();
}

const need = (wanted, name) => ({ applies: wanted.has(name), required: wanted.get(name) ?? false });

function table(sheet, product, wanted) {
  const { hints, leastText } = sheet.wording;
  const ruled = product.pack.sheets.get(sheet.name);
  const least = leastOf(ruled, product);
  const { rows, groups = null, offered = null } = least ?? {};
  return {
    ...sheet,
    ...need(wanted.sheets, sheet.name),
    hints: ruled.hints.flatMap((name, index) => {
      const found = figure(product, name);
      return found ? hints[index].replace("{display}", found.display) : [];
    }),
    least: least && {
      ...sheet.least,
      rows,
      groups,
      offered,
      text: leastText.replace("{rows}", rows).replace("{groups}", groups),
    },
    ordered: wanted.ordered
      .filter(({ name, columns }) => columns && name === sheet.name)
      .map(({ label, columns }) => ({ label, columns })),
  };
}

function single(column, applying, { limits }) {
  return { ...column, ...need(applying, column.name), limit: limits.get(column.name)?.text ?? null };
}

// Where one reading of the site makes another needless, the readings decide which is asked for.
function site(column, pack, wanted) {
  const found = single(column, wanted.site, wanted);
  const isUnsure = ({ name, when }) => name === column.name && references(when).some((used) => pack.site.has(used));
  const askedWhen = (found.required && pack.site_rules.some(isUnsure)) || undefined;
  return { ...found, required: found.required && !askedWhen, askedWhen };
}

function measure(column, pack, wanted) {
  const found = single(column, wanted.measures, wanted);
  if (!column.check) return found;
  const applies = found.applies || wanted.figures.has(column.name);
  const ends = wanted.limits.get(column.name)?.ends ?? null;
  return { ...found, applies, check: checkOf(column.name, pack, wanted), ends };
}

function check(column, pack, wanted) {
  const beside = [...pack.measures.keys()].filter((name) => checkOf(name, pack, wanted) === column.name);
  return { ...column, ...need(wanted.checks, column.name), figures: beside.length ? beside : undefined };
}

// A figure that several checks have is shown beside the one that applies, or else beside the last.
function checkOf(measured, pack, wanted) {
  const owners = [...pack.checks.values()].filter(({ figures }) => figures.some(({ name }) => name === measured));
  return wanted.figures.get(measured) ?? owners.at(-1)?.name;
}
