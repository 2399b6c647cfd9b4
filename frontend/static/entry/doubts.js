// Cells that cannot be true, by the rules of standards/engine/judging/doubts.py. They warn, and block nothing.
// A doubt is {code, address, text}. Unlike the engine, the device also questions a row that is still half filled.

import { isFinished } from "./advice.js";
import { isBound, span } from "./bounds.js";
import { latestDay } from "./clock/today.js";
import { ONE, exact, over, shortest, sum } from "./exact.js";
import { isNumeric } from "./parse.js";
import { cellKey, fieldOf, groupLabel, naturally, sheetOf } from "./places.js";
import { dotted, say, withUnit } from "./words.js";

const WORKING_TIME = new Map([
  ["shifts", ["work_min"]],
  ["timed_shifts", ["work_s", "pure_s"]],
]);
const LOGGED_BY = { at_min: "work_min", at_hm2: "area_hm2" };
const EARLIEST_DAY = "1980-01-01";
const DAY_MS = 86_400_000;
const PER_HOUR = { s: 3600n, min: 60n, h: 1n };
const NUMBERING = ["condition", "pass", "piece"];
// As in standards/engine/judging/repeats.py.
const MOST_LIKELY = 1e-7;
const LEAST_ROWS = 8;

export const doubtsOn = (book, sample, sheet) =>
  book.derived(`doubts ${sample} ${sheet.name}`, () =>
    [dates, longDays, lateFailures, cooling, copies].flatMap((rule) => [...rule(book, sample, sheet)]),
  );

export function allDoubts(book) {
  const { machines, sheets } = book.layout;
  return [0, ...machines.map(({ number }) => number)]
    .flatMap((sample) => sheets.map((sheet) => ({ sample, sheet, doubts: doubtsOn(book, sample, sheet) })))
    .filter(({ doubts }) => doubts.length);
}

function noteOf(book, { sample, sheet, row }, isHere) {
  const shownOn = sheetOf(book.layout, sheet === "@about" ? row.split("/")[0] : sheet);
  const doubts = doubtsOn(book, sample, shownOn).filter(({ address, end = address }) => [address, end].some(isHere));
  return doubts.length ? { tone: "warning", text: doubts.map(({ text }) => text).join(" ") } : null;
}

export const doubtNote = ({ editor, address, key }) => noteOf(editor.book, address, (at) => cellKey(at) === key);

export const rowDoubtNote = (book, line) => noteOf(book, line, (at) => at.sheet === line.sheet && at.row === line.row);

const addressOf = (sample, sheet, row, column) => ({ sample, sheet: sheet.name, row: row.key, column });

function grouped(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) (groups.get(keyOf(row)) ?? groups.set(keyOf(row), []).get(keyOf(row))).push(row);
  return [...groups];
}

function* dates(book, sample, sheet) {
  const heads = [...book.table(sample, "@about").keys()].filter((row) => row.split("/")[0] === sheet.name);
  const isDated = fieldOf(sheet, "date")?.type === "date" && sheet.kind !== "singles";
  const addresses = [
    ...heads.map((row) => ({ sample, sheet: "@about", row, column: "date" })),
    ...(isDated ? book.rows(sample, sheet) : []).map((row) => addressOf(sample, sheet, row, "date")),
  ];
  for (const address of addresses) {
    const { value: day, items } = book.cell(address);
    if (!day || items.at(-1)?.status === "invalid") continue;
    const now = book.derived("today", () => latestDay(book.layout));
    const [words, other] = disorder(book.layout, sheet.shared ? 0 : sample, day, now);
    if (day > now) yield { code: "future_date", address, text: say("futureDate", { day }) };
    else if (day < EARLIEST_DAY) yield { code: "ancient_date", address, text: say("ancientDate", { day }) };
    else if (words) yield { code: "date_order", address, text: say(words, { day, other }) };
  }
}

// The inspection's own dates are questioned where they are typed, and a doubtful one is held against no sheet.
function disorder({ dates: period = {}, machines }, machine, day, now) {
  const known = [period.sampled_on, period.started_on, period.ended_on, machines[machine - 1]?.madeOn];
  const [sampled, started, ended, made] = known.map((date) => (date >= EARLIEST_DAY && date <= now ? date : undefined));
  if (day < made && ![sampled, started, ended].some((date) => date < made)) return ["beforeMaking", made];
  if (day < started) return ["beforeTest", started];
  if (day > ended) return ["afterTest", ended];
  return machine && !started && day < sampled && !(sampled > ended) ? ["beforeSampling", sampled] : [];
}

// The least that a column's readings can add up to.
const atLeast = (rows, { name }) => sum(rows.map(({ values }) => exact(values[name]?.replace(/^[>≥]/, "")) ?? 0n));

function* longDays(book, sample, sheet) {
  const fields = (WORKING_TIME.get(sheet.name) ?? []).map((name) => fieldOf(sheet, name));
  const field = fields.find((found) => PER_HOUR[found?.unit]);
  if (!field) return;
  for (const [, rows] of grouped(book.rows(sample, sheet), ({ key, values }) => values.date ?? key)) {
    const [worked, hour] = [atLeast(rows, field), PER_HOUR[field.unit] * ONE];
    if (worked <= 24n * hour) continue;
    const text = dotted(rows[0].values.date, say("longDay", { hours: shortest(over(worked, hour), 4) }));
    for (const row of rows) yield { code: "long_day", address: addressOf(sample, sheet, row, field.name), text };
  }
}

function* lateFailures(book, sample, sheet) {
  const log = sheet.name === "failures" && sheetOf(book.layout, "shifts");
  if (!log || book.series(sample, log).length) return;
  const shifts = book.rows(sample, log);
  for (const [column, logged] of Object.entries(LOGGED_BY)) {
    const [field, loggedField] = [fieldOf(sheet, column), fieldOf(log, logged)];
    if (!field || !loggedField || field.unit !== loggedField.unit) continue;
    if (shifts.some(({ values }) => !values[logged] || isBound(values[logged]))) continue;
    for (const row of book.rows(sample, sheet)) {
      // A shift through the night may bear the next day's date.
      const day = new Date(Date.parse(row.values.date) + DAY_MS).toJSON()?.slice(0, 10);
      const until = shifts.filter(({ values }) => !(values.date > day));
      const total = atLeast(until, loggedField);
      if (row.values.phase === "performance" || atLeast([row], field) <= total) continue;
      const [at, all] = [row.values[column], shortest(total, 4)].map((text) => withUnit(text, field.unit));
      const address = addressOf(sample, sheet, row, column);
      yield { code: "failure_past_run", address, text: say(day ? "failurePastDay" : "failurePastRun", { at, all, day }) };
    }
  }
}

function* cooling(book, sample, sheet) {
  for (const row of fieldOf(sheet, "after_c") ? book.rows(sample, sheet) : []) {
    const [before, after] = ["before_c", "after_c"].map((n) => row.values[n] && span(fieldOf(sheet, n), row.values[n]));
    if (!before || !after || before[0] <= after[1]) continue;
    yield { code: "cooled", address: addressOf(sample, sheet, row, "after_c"), text: say("cooled") };
  }
}

// Either machine's series may be the copy, so both are told: at the first row, and at the last, where the typist is.
function* copies(book, sample, sheet) {
  const columns = sheet.columns.filter((field) => isNumeric(field) && !NUMBERING.includes(field.name));
  if (!["points", "log"].includes(sheet.kind) || sheet.shared || !columns.some(({ unit }) => unit)) return;
  for (const pair of book.derived(`repeats ${sheet.name}`, () => [...repeats(book, sheet, columns)])) {
    const own = pair.find((series) => series.sample === sample);
    if (!own) continue;
    const [address, end] = [own.rows[0], own.rows.at(-1)].map((row) =>
      addressOf(sample, sheet, row, (columns.find(({ name }) => row.values[name]) ?? sheet.columns[0]).name),
    );
    const other = pair.find((series) => series !== own).name;
    yield { code: "copied_series", address, end, text: say("copiedSeries", { count: own.rows.length, other }) };
  }
}

function* repeats(book, sheet, columns) {
  const earlier = [];
  const cellsOf = (fields) => (row) => fields.map(({ name }) => exact(row.values[name]) ?? row.values[name]).join();
  const [reading, kind] = [columns, columns.filter(({ isNoted }) => isNoted)].map(cellsOf);
  for (const { number: sample, label } of book.layout.machines) {
    const reported = new Set();
    const own = [];
    for (const [rows, within] of seriesOf(sheet, book.rows(sample, sheet))) {
      const readings = rows.map(reading);
      const series = { sample, rows, readings, name: dotted(label, within) };
      own.push(series);
      // One of the two may go on after the other has ended.
      const gap = (other) => Math.abs(other.rows.length - rows.length);
      const nearestFirst = [...earlier].sort((a, b) => gap(a) - gap(b));
      const original = nearestFirst.find((other) => {
        const shared = other.readings.slice(0, readings.length);
        return shared.every((found, at) => found === readings[at]) && isLong(shared, rows.map(kind));
      });
      if (!original || rows.some((row) => reported.has(row))) continue;
      const count = Math.min(rows.length, original.rows.length);
      for (const row of rows.slice(0, count)) reported.add(row);
      yield [series, original].map((found) => ({ ...found, rows: found.rows.slice(0, count) }));
    }
    earlier.push(...own);
  }
}

// [rows, their name]: the whole sheet, then each condition, each pass or piece of it, and its rows of one choice.
function seriesOf(sheet, all) {
  const rows = all.filter((row) => isFinished(sheet, row));
  if (sheet.kind === "points") rows.sort((a, b) => a.condition - b.condition || naturally(a.group, b.group));
  const conditions = grouped(rows, ({ condition, values }) => String(condition ?? values.condition ?? 1));
  const choices = sheet.columns.filter(({ type }) => type === "choice");
  const chosen = ({ values }) => choices.map((field) => values[field.name] ?? field.default).join();
  const parts = conditions.flatMap(([number, inCondition]) => {
    const name = conditions.length > 1 && say("condition", { number });
    const groups = grouped(inCondition, ({ group, values }) => group || (values.pass ?? values.piece ?? "1"));
    const passes = groups.flatMap(([group, found]) =>
      [found, ...(choices.length ? grouped(found, chosen).map(([, alike]) => alike) : [])].map((part) => [
        part,
        dotted(name, groupLabel(sheet, group)),
      ]),
    );
    return [[inCondition, name], ...passes];
  });
  return [[rows], ...parts].filter(([found]) => found.length >= LEAST_ROWS);
}

// Whether the same readings, drawn again at random among the rows of their kind, would hardly ever fall in this order.
function isLong(readings, kinds) {
  const sizes = new Map(grouped(kinds.slice(0, readings.length), String).map(([kind, { length }]) => [kind, length]));
  const alike = grouped([...readings.keys()], (at) => readings[at]);
  const logs = alike.map(([, found]) => found.length * Math.log(found.length / sizes.get(kinds[found[0]])));
  return logs.reduce((a, b) => a + b) < Math.log(MOST_LIKELY);
}
