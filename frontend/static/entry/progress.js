// How far each sheet has come, and what is still to be taken. Worked out on the device, so it needs no signal.

import { dueRetest, isFinished, retestText, retestable, rowFaults } from "./advice.js";
import { figureNote, isRefuted, singleValues } from "./checks.js";
import { exact, shortest } from "./exact.js";
import { OPEN, counted, rowDemands, total } from "./figures.js";
import { SECTIONS, groupLabel, naturally, rowLabel, sheetOf } from "./places.js";
import { dotted, say } from "./words.js";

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

export function runOf(book, machine) {
  const { run } = book.layout;
  if (!run?.formula) return null;
  const sheet = sheetOf(book.layout, run.sheet);
  const done = total(
    run.formula,
    sheet,
    book.rows(machine, sheet).filter((row) => isFinished(sheet, row)),
  );
  if (done === OPEN) return { ...run, done, isReached: false };
  return { ...run, done: shortest(done, 2), isReached: run.length !== null && done >= exact(run.length) };
}

// One sheet of one machine in one condition: {count, wanted, gaps}, and each gap {text, row?, column?}.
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
  const own = fields.filter(({ check }) => !check);
  const isAnswered = (field) =>
    (field.check ? measures : values)[field.name] || (field.type === "check" && isRefuted(book, sample, field));
  const demands = rowDemands(sheet, values);
  const lacking = fields.filter((field) => (isRequired(field) || demands[field.name]) && !isAnswered(field));
  const gaps = lacking.map((field) => ({ text: field.label, column: field.name }));
  for (const field of fields.filter(({ check }) => check)) {
    const { tone, text } = figureNote(field, measures[field.name]) ?? {};
    if (tone === "warning") gaps.push({ text: dotted(field.label, text), column: field.name });
  }
  const count = own.filter(isAnswered).length;
  return { count, wanted: count + lacking.length, gaps };
}

function tallyRows(book, sample, sheet, condition, isRequired) {
  const rows = book.rows(sample, sheet, condition);
  const sizes = new Map(book.series(sample, sheet, condition).map((part) => [part.group, part.rows]));
  const [gaps, finished] = [[], []];
  const at = (row, column, text) => gaps.push({ text: dotted(rowLabel(sheet, row.key), text), row: row.key, column });
  for (const row of rows) {
    const [fault] = Object.entries(rowFaults(sheet, row.values));
    const demand = Object.entries(rowDemands(sheet, row.values)).find(([, text]) => text);
    if (fault ?? demand) at(row, ...(fault ?? demand));
    if (!fault) finished.push(row);
  }
  for (const { group } of counted(sheet, finished)) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  for (const row of retestable(sheet, rows)) {
    if (dueRetest(sheet, row)) at(row, dueRetest(sheet, row), retestText(sheet));
  }
  const count = [...sizes.values()].reduce((a, b) => a + b, 0);
  const short = sheet.least && (count || finished.length || isRequired) ? shortfall(sheet, sizes, count) : 0;
  const run = sheet.name === book.layout.run?.sheet && runOf(book, sample);
  if (run && !run.isReached) gaps.push({ text: run.length ? say("runStandsAt", run) : say("noRunLength") });
  else if (!count && !rows.length && isRequired) gaps.push({ text: say("noReadings") });
  else if (short)
    gaps.push({ text: say("tooFew", { found: sizesText(sheet, sizes, count), least: sheet.least.text }) });
  const { judged } = book.layout.conditions;
  const isJudged = !hasConditions(sheet) || !judged.length || judged.includes(condition);
  for (const { label, columns } of isRequired && isJudged && finished.length ? (sheet.ordered ?? []) : []) {
    if (finished.some(({ values }) => columns.every((name) => values[name]))) continue;
    const [{ key, values }] = finished;
    gaps.push({ text: say("required", { label }), row: key, column: columns.find((name) => !values[name]) });
  }
  return { count, wanted: count + (short || Number(!count && isRequired)), gaps, run };
}

function shortfall({ least }, sizes, count) {
  if (!least.groups) return Math.max(0, least.rows - count);
  const inBegun = [...sizes.values()].reduce((lack, size) => lack + Math.max(0, least.rows - size), 0);
  return inBegun + Math.max(0, least.groups - sizes.size) * least.rows;
}

function sizesText(sheet, sizes, count) {
  if (!count || !sheet.least.groups || sizes.size > 8) return count;
  return dotted(
    ...[...sizes.keys()].sort(naturally).map((group) => `${groupLabel(sheet, group)}: ${sizes.get(group)}`),
  );
}

// Every sheet of the inspection once, though the machines share the site's.
export function allTallies(book) {
  const all = book.layout.machines.flatMap(({ number }) => tallies(book, number));
  const isFirst = (found) => found === all.find(({ sheet, place }) => sheet === found.sheet && !place.sample);
  return all.filter((found) => found.place.sample || isFirst(found));
}
