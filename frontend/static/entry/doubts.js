// Cells that cannot be true, by the rules of standards/engine/judging/doubts.py. They warn, and block nothing.
// A doubt is {code, subject, address, text}. Unlike the engine, the device also questions a row that is half filled.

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
const NO_SERIAL = ["", "无", "未知", "无编号", "NA", "NONE"];
const NUMBERING = ["condition", "pass", "piece"];
// As in standards/engine/judging/repeats.py.
const MOST_LIKELY = 1e-7;
const LEAST_ROWS = 8;

export const doubtsOn = (book, sample, sheet) =>
  book.derived(`doubts ${sample} ${sheet.name}`, () =>
    [dates, longDays, lateFailures, cooling, copies]
      .flatMap((rule) => [...rule(book, sample, sheet)])
      .map((doubt) => ({ subject: sheet.name, ...doubt })),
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
  const tone = doubts.every(({ isAhead }) => isAhead) ? "info" : "warning";
  return doubts.length ? { tone, text: doubts.map(({ text }) => text).join(" ") } : null;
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
    const wrong = impossible(book, day);
    if (wrong) yield { ...wrong, subject: "sheets", address };
    for (const [subject, words, other] of wrong ? [] : disorder(book, sheet.shared ? 0 : sample, day))
      yield { code: "date_order", subject, address, text: say(words, { day, other }) };
  }
}

function impossible(book, day) {
  const now = book.derived("today", () => latestDay(book.layout));
  if (day > now) return { code: "future_date", text: say("futureDate", { day }) };
  return day < EARLIEST_DAY ? { code: "ancient_date", text: say("ancientDate", { day }) } : null;
}

// A date that has been questioned already would only put the sound ones under suspicion.
function soundDates(book, machine) {
  const { dates: period = {}, machines } = book.layout;
  const known = [period.sampled_on, period.started_on, period.ended_on, machines[machine - 1]?.madeOn];
  return known.map((day) => (day && !impossible(book, day) ? day : undefined));
}

// Each is [subject, words, the other date]. Details that contradict each other are held against no sheet.
function disorder(book, machine, day) {
  const [sampled, started, ended, made] = soundDates(book, machine);
  const isInOrder = !(started > ended);
  return [
    day < made && ![sampled, started, ended].some((date) => date < made) && ["made_on", "beforeMaking", made],
    isInOrder && day < started && ["sheets", "beforeTest", started],
    isInOrder && day > ended && ["sheets", "afterTest", ended],
    machine && !started && day < sampled && !(sampled > ended) && ["sampled_on", "beforeSampling", sampled],
  ].filter(Boolean);
}

// The doubts about the inspection's own details, which are no cells. `fact` says where each is mended.
export function* detailDoubts(book) {
  const { dates: period = {}, machines } = book.layout;
  const sound = Object.keys(period).filter((name) => period[name] && !impossible(book, period[name]));
  const [first] = [...sound].sort((a, b) => naturally(period[a], period[b]));
  const later = { started_on: ["ended_on"], sampled_on: ["started_on", "ended_on"], made_on: [first] };
  const own = [
    ...Object.entries(period).map(([name, day]) => [name, day, `details.${name}`]),
    ...machines.map(({ madeOn, number, label }) => ["made_on", madeOn, `samples.${number}.made_on`, label]),
  ];
  for (const [subject, day, fact, whose] of own.filter(([, given]) => given)) {
    const next = later[subject]?.find((name) => sound.includes(name));
    const isLate = day > period[next];
    const late = isLate && say("detailLate", { day, name: say(`${next}Date`), other: period[next] });
    const { code, text } = impossible(book, day) ?? { code: "date_order", text: late };
    if (text) yield { code, subject, fact, text: dotted(whose, say(`${subject}Date`), text) };
  }
  const serials = machines.map(({ serial }) => plainSerial(serial ?? ""));
  for (const [index, serial] of serials.entries()) {
    if (!serial || serials.indexOf(serial) === index) continue;
    const text = say("sameSerial", { ...machines[index], other: machines[serials.indexOf(serial)].label });
    yield { code: "same_serial", subject: "serial", fact: `samples.${index + 1}.serial`, text };
  }
}

function plainSerial(serial) {
  const text = serial.normalize("NFKC").toUpperCase().replace(/\s/g, "");
  return NO_SERIAL.includes(text.replace(/[^\p{L}\p{N}]/gu, "")) ? "" : text.replace(/[‐‑‒–—―−]/g, "-");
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
      // A failure is noted when it happens, and its shift only when that has ended.
      const isWithinADay = atLeast([row], field) - total <= oneDay(shifts, loggedField);
      const isAhead = isWithinADay && !shifts.some(({ values }) => values.date >= row.values.date);
      const text = say(isAhead ? "shiftToCome" : day ? "failurePastDay" : "failurePastRun", { at, all, day });
      yield { code: "failure_past_run", address: addressOf(sample, sheet, row, column), text, isAhead };
    }
  }
}

// The most that a shift which is still to be entered can add: 24 h, or else twice the largest so far.
function oneDay(shifts, field) {
  if (PER_HOUR[field.unit]) return 24n * PER_HOUR[field.unit] * ONE;
  return shifts.map((shift) => 2n * atLeast([shift], field)).reduce((a, b) => (a > b ? a : b), 0n) || Infinity;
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
