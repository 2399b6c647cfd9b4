// How far each sheet has come. Worked out on the device, so it needs no signal.

import { isFinished } from "./advice.js";
import { isBound } from "./bounds.js";
import { isRefuted, singleValues } from "./checks.js";
import { frameOf } from "./engine/book.js";
import { Limit, applying, figure } from "./engine/limits.js";
import { SECTIONS, sheetOf } from "./places.js";
import { counted } from "./verdicts/rows.js";
import { say } from "./words.js";

export const isTable = (sheet) => sheet.kind === "points" || sheet.kind === "log";
export const hasConditions = (sheet) => sheet.kind === "points" && sheet.perCondition;
export const headRow = (sheet, condition) => (sheet.perCondition ? `${sheet.name}/${condition}` : sheet.name);
const ascending = (numbers) => [...new Set(numbers.map(Number))].sort((a, b) => a - b);

// The fields whose cells a sheet shows: the checks' figures are stored with the single measurements.
export function fieldsOn(layout, sheet) {
  const figures = sheet.kind === "checks" ? sheetOf(layout, "@measures").columns.filter(({ check }) => check) : [];
  return [...sheet.columns.filter(({ check }) => !check), ...figures];
}

export function filledOn(book, sample, sheet) {
  const isFilled = ({ name, check }) =>
    book.cell({ sample, sheet: check ? "@measures" : sheet.name, row: "", column: name }).value;
  return fieldsOn(book.layout, sheet).filter(isFilled);
}

// A sheet's days are those of its head and of its rows. The head needs none where every row has its own.
export function rowsAreDated(book, sample, sheet, condition) {
  const rows = book.rows(sample, sheet, condition);
  const isEverywhere = ({ name, required }) => required || (rows.length && rows.every(({ values }) => values[name]));
  return sheet.columns.some((field) => field.type === "date" && isEverywhere(field));
}

// A sheet that does not apply to this machine is still shown if it holds data.
export function shownSheets(book) {
  const owners = [0, ...book.layout.machines.map(({ number }) => number)];
  const holds = (owner, sheet) => (isTable(sheet) ? book.holds(owner, sheet) : filledOn(book, owner, sheet).length);
  const sheets = book.layout.sheets.filter((sheet) => sheet.applies || owners.some((owner) => holds(owner, sheet)));
  return sheets.sort((a, b) => SECTIONS.indexOf(a.section) - SECTIONS.indexOf(b.section));
}

// The site's survey serves every machine that has no rows of its own.
export const ownerOf = (book, machine, sheet) => (sheet.shared && !book.holds(machine, sheet) ? 0 : machine);

// The conditions that a machine has to be run in, and all that there are to show.
export function conditionsOf(book, machine) {
  const { named, judged, allRequired } = book.layout.conditions;
  const sheets = book.layout.sheets.filter(hasConditions);
  const begun = sheets
    .flatMap((sheet) => [...book.rows(machine, sheet), ...book.series(machine, sheet)])
    .map((row) => row.condition);
  const wanted = ascending([...(judged.length ? judged : begun), ...(allRequired ? Object.keys(named) : [])]);
  if (!wanted.length) wanted.push(1);
  return { wanted, all: ascending([...wanted, ...begun, ...Object.keys(named)]) };
}

// "3/20" while points are still due, and then only how many there are.
export const progressText = (count, wanted) =>
  wanted && count <= wanted ? say("takenOf", { count, wanted }) : say("takenCount", { count });

// {label, done, length, unit}. What is done is never rounded up to a length that has not been reached.
export function runOf(book, machine) {
  const { run } = book.layout;
  const frame = run && frameOf(book, machine);
  if (!frame) return null;
  const sheet = sheetOf(book.layout, run.sheet);
  const hasBound = book.rows(machine, sheet).some(({ values }) => Object.values(values).some(isBound));
  if (hasBound || book.series(machine, sheet).length) return { ...run, done: "?" };
  const length = frame.get(frame.pack.run.length);
  const done = figure(frame, frame.pack.run.progress, length ? [new Limit([["min", length]])] : [])?.display ?? "0";
  return { ...run, done: done.includes(".") ? done.replace(/\.?0*$/, "") : done };
}

// One sheet of one machine in one condition: {count, wanted, lacksHead, run, sheet, place}.
function tally(book, machine, sheet, condition, isAsked) {
  const sample = ownerOf(book, machine, sheet);
  const isRequired = (name) => isAsked && !book.layout.machines[machine - 1].spared.includes(name);
  const found = isTable(sheet)
    ? tallyRows(book, sample, sheet, condition, sheet.required && isRequired(sheet.name))
    : tallySingles(book, sample, sheet, (field) => field.required && isRequired(`${sheet.name}.${field.name}`));
  const head = book.table(sample, "@about").get(headRow(sheet, condition));
  const isBegun = found.count > 0 || (!isTable(sheet) && filledOn(book, sample, sheet).length > 0);
  const lacksHead =
    isBegun && !(head?.measured_by?.value && (head.date?.value || rowsAreDated(book, sample, sheet, condition)));
  return {
    ...found,
    lacksHead,
    sheet,
    place: { sample, sheet: sheet.name, condition: hasConditions(sheet) && condition },
  };
}

export const tallies = (book, machine) => book.derived(`tallies ${machine}`, () => tallyMachine(book, machine));

function tallyMachine(book, machine) {
  const { wanted, all } = conditionsOf(book, machine);
  return shownSheets(book).flatMap((sheet) =>
    hasConditions(sheet)
      ? all.map((condition) => tally(book, machine, sheet, condition, wanted.includes(condition)))
      : [tally(book, machine, sheet, 1, true)],
  );
}

function tallySingles(book, sample, sheet, isRequired) {
  const [values, measures] = [sheet.name, "@measures"].map((name) => singleValues(book, sample, name));
  const fields = fieldsOn(book.layout, sheet);
  const isAnswered = (field) =>
    (field.check ? measures : values)[field.name] || (field.type === "check" && isRefuted(book, sample, field));
  // One reading of the site can make another needless.
  const site = sheet.shared && frameOf(book, 0);
  const isAsked = ({ name, askedWhen }) =>
    askedWhen && site && applying(site.pack.site_rules, site).some((rule) => rule.name === name);
  const lacking = fields.filter((field) => (isRequired(field) || isAsked(field)) && !isAnswered(field));
  const count = fields.filter((field) => !field.check && isAnswered(field)).length;
  return { count, wanted: count + lacking.length };
}

// By pass, piece or layer, the rows that count.
export function sizesOf(book, sample, sheet, condition) {
  const sizes = new Map(book.series(sample, sheet, condition).map((part) => [part.group, part.rows]));
  const finished = book.rows(sample, sheet, condition).filter((row) => isFinished(sheet, row));
  for (const { group } of counted(book, sheet, finished)) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  return sizes;
}

export const countOf = (sizes) => [...sizes.values()].reduce((a, b) => a + b, 0);

function tallyRows(book, sample, sheet, condition, isRequired) {
  const sizes = sizesOf(book, sample, sheet, condition);
  const count = countOf(sizes);
  const short = count || isRequired ? shortfall(sheet, sizes) : 0;
  const run = sheet.name === book.layout.run?.sheet && runOf(book, sample);
  return { count, wanted: count + (short || Number(!count && isRequired)), run };
}

function shortfall({ least }, sizes) {
  if (!least?.groups) return Math.max(0, (least?.rows ?? 0) - countOf(sizes));
  const inBegun = [...sizes.values()].reduce((lack, size) => lack + Math.max(0, least.rows - size), 0);
  return inBegun + Math.max(0, least.groups - sizes.size) * least.rows;
}

// Whether a sheet that serves this machine has fewer points than the standard asks for.
export const isShort = (book, machine, sheet, condition) =>
  shortfall(sheet, sizesOf(book, ownerOf(book, machine, sheet), sheet, hasConditions(sheet) ? condition : 0)) > 0;

// Every sheet of the inspection once, though the machines share the site's.
export function allTallies(book) {
  const all = book.layout.machines.flatMap(({ number }) => tallies(book, number));
  const isFirst = (found) => found === all.find(({ sheet, place }) => sheet === found.sheet && !place.sample);
  return all.filter((found) => found.place.sample || isFirst(found));
}
