// How a row looks at other rows of its sheet, as in standards/engine/calculating/calculation.py: `previous`,
// `this_group`, groups by a column, and the holes that leave a series read in order without figures.

import { sheetPlace } from "../deviations.js";
import { GroupFrame } from "../frames.js";
import { kept, references, sourcesOf } from "../pack.js";
import { LEFT_OUT, call } from "../vocabulary.js";

const SKIPPED = "points_skipped";
const known = new WeakMap();
const knownIn = (frame) => kept(known, frame, () => new Map());

// 12 and 12.0 are one key.
const keyOf = (cell) => (typeof cell === "string" ? cell : `${cell.top}/${cell.bottom}`);
const columnOf = (name) => name?.split(".")[1];

function sheetOf(pack, formula) {
  const sheets = references(formula).map((name) =>
    columnOf(name) ? name.split(".")[0] : pack.values.get(name)?.sheet,
  );
  return sheets.find(Boolean);
}

// A book's rows by their points' numbers, each after a gap saying how many were skipped.
export function inOrder(rows, keys) {
  const points = keys.map((key, at) => [/^(.*)\/(\d+)$/.exec(key), rows[at]]).sort(([a], [b]) => a[2] - b[2]);
  const latest = new Map();
  return points.map(([[, series, number], row]) => {
    const skipped = number - 1 - (latest.get(series) ?? 0);
    latest.set(series, number);
    return skipped ? { ...row, [SKIPPED]: skipped } : row;
  });
}

function groupsBy(frame, [, column]) {
  const groups = new Map();
  frame.get(column).forEach((cell, at) => kept(groups, keyOf(cell), () => []).push(at));
  return [...groups.values()];
}

// A first row has none, and is left out. After a skipped point it is absent: that may have been the one.
function previous(frame, sheet, series, column) {
  const [rows, figures, found] = [frame.rows(sheet), frame.get(series), []];
  for (const positions of frame.groups(sheet)) {
    let [latest, atFirst] = [new Map(), LEFT_OUT];
    for (const at of positions) {
      if (rows[at][SKIPPED]) [latest, atFirst] = [new Map(), null];
      const key = column && keyOf(frame.get(column)[at]);
      found[at] = latest.has(key) ? latest.get(key) : atFirst;
      latest.set(key, figures[at]);
    }
  }
  return found;
}

function thisGroup(frame, sheet, formula, column) {
  const found = [];
  frame.groups(sheet, columnOf(column)).forEach((positions, index) => {
    const figure = new GroupFrame(frame, index, positions).evaluate(formula);
    for (const at of positions) found[at] = figure;
  });
  return found;
}

const acrossRows = (work) => (frame, formula) => {
  const whole = frame.positions ? frame.parent : frame;
  const found = kept(knownIn(whole), formula, () => work(whole, sheetOf(frame.pack, formula), ...formula.slice(1)));
  return frame.positions?.map((at) => found[at]) ?? found;
};

// Asked directly of `previous`, they take a first row to have no figure.
function askingOfFirstRows(frame, [name, ...parts]) {
  const [first, ...rest] = parts.map((part) => frame.evaluate(part));
  const isOfPrevious = parts[0][0] === "previous";
  return call(name, [isOfPrevious ? first.map((figure) => (figure === LEFT_OUT ? null : figure)) : first, ...rest]);
}

export const rowForms = {
  previous: acrossRows(previous),
  this_group: acrossRows(thisGroup),
  groups: groupsBy,
  otherwise: askingOfFirstRows,
  given: askingOfFirstRows,
};

function holesIn(frame, sheet, series) {
  const figures = frame.get(series);
  if (figures.every((figure) => figure === null || figure === LEFT_OUT)) return [];
  return frame.rows(sheet).flatMap((row, at) => (row[SKIPPED] || figures[at] === null ? at : []));
}

function seriesReadBy(formula) {
  if (!Array.isArray(formula)) return [];
  return [...(formula[0] === "previous" ? [formula[1]] : []), ...formula.flatMap(seriesReadBy)];
}

export function restsOnHole(frame, { name, scope }) {
  const { pack } = frame;
  if (!pack.further || scope === "point") return false;
  const values = [...sourcesOf(pack, name)].flatMap((source) => pack.values.get(source) ?? []);
  const read = values.flatMap(({ formula, where }) => [formula, where].flatMap(seriesReadBy));
  return read.some((series) => holesIn(frame, sheetOf(pack, series), series).length);
}

// The keys of the rows that are to be filled in.
export function rowsWithHoles(frame, { name, group, sequences }) {
  const [rows, found] = [frame.rows(name), new Set(sequences.flatMap((series) => holesIn(frame, name, series)))];
  return frame.groups(name).flatMap((positions) => {
    let number = 0;
    return positions.flatMap((at) => {
      const key = `${frame.condition ?? 1}/${group ? (rows[at][group] ?? 1) : ""}/${number + 1}`;
      number += 1 + Number(rows[at][SKIPPED] ?? 0);
      return found.has(at) ? key : [];
    });
  });
}

// One deviation for each.
export function holes({ pack, machines }, each) {
  return each([...pack.sheets.values()], (sheet) => {
    const { name, sequences, per_condition: isPerCondition } = sheet;
    const inFrame = (frame) => {
      const about = { code: "too_few", subject: name, kind: "hole", ...sheetPlace(frame, name) };
      return rowsWithHoles(frame, sheet).map((row) => ({ ...about, row, message: pack.further.hole }));
    };
    return each(sequences ? machines : [], (machine) => each(isPerCondition ? machine.conditions : [machine], inFrame));
  });
}
