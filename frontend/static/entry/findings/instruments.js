// Whether the instruments that the sheets name are fit for their readings, by the rules of trials/equipment/.

import { isFinished } from "../advice.js";
import { dayAfter, readClock } from "../clock/today.js";
import { sheetOf } from "../places.js";
import { dotted, say, withUnit } from "../words.js";
import { scaleFaults } from "./scales.js";

const unique = (list) => [...new Set(list)].filter(Boolean);
const soundValues = (cells = {}) =>
  Object.fromEntries(
    Object.entries(cells).flatMap(([name, { value, items }]) =>
      value && items.at(-1)?.status !== "invalid" ? [[name, value]] : [],
    ),
  );

export const codesIn = (text = "") =>
  unique(
    text
      .normalize("NFKC")
      .toUpperCase()
      .split(/[,;、\s]+/),
  );

// Of one machine's sheet, each as {code, subject, place, text}. A layout that an older version cached has no register.
export function instrumentFaults(book, sample, sheet) {
  if (!book.layout.register) return [];
  const isTable = sheet.kind === "points" || sheet.kind === "log";
  const uses = isTable ? tableUses(book, sample, sheet) : singleUses(book, sample);
  return uses.filter(({ place }) => place.sheet === sheet.name).flatMap((use) => [...faultsOf(book, use)]);
}

// For a form's head. That it names nothing, or has no date, is plain to see there.
export function instrumentNote(book, { sample, sheet, condition }) {
  const texts = instrumentFaults(book, sample, sheet)
    .filter(({ place, subject }) => subject !== "sheets" && (place.condition || condition) === condition)
    .map(({ text }) => text);
  return texts.length ? { tone: "warning", text: unique(texts).join(" ") } : null;
}

// What one form measured, on which days, with what. A logger's series has readings, though they are not at hand.
function useOf(book, sample, sheet, condition, fields, rows, isSeries) {
  const head = soundValues(book.table(sample, "@about").get(condition ? `${sheet.name}/${condition}` : sheet.name));
  const column = ({ name }) => rows.map((values) => values[name]).filter(Boolean);
  return {
    place: { sample, sheet: sheet.name, condition: sheet.kind === "points" && condition, column: "@head" },
    readings: fields
      .map((field) => [field, column(field)])
      .filter(([field, texts]) => field.quantity && (texts.length || (isSeries && field.required))),
    codes: codesIn(head.instruments),
    days: unique([head.date, ...fields.filter(({ type }) => type === "date").flatMap(column)]),
  };
}

function tableUses(book, sample, sheet) {
  const rows = book.rows(sample, sheet).filter((row) => isFinished(sheet, row));
  const conditionOf = (row) => (sheet.perCondition ? Number(row.condition ?? row.values.condition ?? 1) : 0);
  const series = book.series(sample, sheet).map(conditionOf);
  return [...new Set([...rows.map(conditionOf), ...series])]
    .map((condition) => {
      const own = rows.filter((row) => conditionOf(row) === condition).map(({ values }) => values);
      return useOf(book, sample, sheet, condition, sheet.columns, own, series.includes(condition));
    })
    .filter(({ readings }) => readings.length || sheet.kind !== "log");
}

// A figure beside a check is stored as a measure, so either sheet's head may give its instrument and date.
function singleUses(book, sample) {
  const valuesOf = (name) => soundValues(book.table(sample, name).get(""));
  const isFilled = (name) => Object.keys(valuesOf(name)).length > 0;
  const use = (name, source, isOwn) => {
    const fields = sheetOf(book.layout, source).columns.filter(isOwn);
    return useOf(book, sample, sheetOf(book.layout, name), 0, fields, [valuesOf(source)]);
  };
  if (!sample) return isFilled("@site") ? [use("@site", "@site", Boolean)] : [];
  const measures = use("@measures", "@measures", ({ check }) => !check);
  const checks = use("@checks", "@measures", ({ check }) => check);
  const given = valuesOf("@measures");
  if (!sheetOf(book.layout, "@measures").columns.some(({ check, name }) => check && given[name]))
    return [isFilled("@measures") && measures, isFilled("@checks") && checks].filter(Boolean);
  if (measures.readings.length)
    return [measures, { ...checks, days: checks.days.length ? checks.days : measures.days, elsewhere: measures.codes }];
  const both = (key) => unique([...checks[key], ...measures[key]]);
  return [{ ...checks, codes: both("codes"), days: both("days") }];
}

function* faultsOf(book, { place, readings, codes, days, elsewhere = [] }) {
  const { register } = book.layout;
  const lookUp = (code) => register.instruments.find((instrument) => instrument.code === code);
  const fault = (code, subject, text) => ({ code, subject, place, text });
  const known = codes.map(lookUp).filter(Boolean);
  const spans = days.length ? days.sort().map((day) => [day, day]) : spansUndated(book, known);
  for (const code of codes.filter((named) => !lookUp(named)))
    yield fault("instrument_unknown", "codes", say("notInRegister", { code }));
  if (!readings.length && !spans.length) return;
  if (known.length && !spans.length) yield fault("instrument_undated", "sheets", say("instrumentUndated"));
  for (const { code, certificates, retiredOn } of known) {
    const day = spans.map((span) => lapse(certificates, span)).find(Boolean);
    if (day) yield fault("instrument_uncalibrated", code, say("outOfCalibration", { code, day }));
    if (retiredOn && spans.at(-1)?.[1] > retiredOn)
      yield fault("instrument_retired", code, say("instrumentRetired", { code, day: retiredOn }));
  }
  const named = unique([...codes, ...elsewhere]);
  if (readings.length && !named.length) return yield fault("instrument_missing", "sheets", say("noInstrument"));
  const scales = named.flatMap((code) => lookUp(code)?.scales.map((scale) => ({ ...scale, code })) ?? []);
  for (const [field, texts] of readings) {
    const told = new Set();
    for (const [code, scale, text, asked] of scaleFaults(register, scales, field, texts)) {
      if (!scale && named.every(lookUp)) yield fault(code, "sheets", say("noInstrumentFor", field));
      if (!scale || told.has(code + scale.code)) continue;
      told.add(code + scale.code);
      const words = say(code, { ...scale, reading: withUnit(text, field.unit), asked });
      yield fault(code, scale.code, dotted(field.label, words));
    }
  }
}

// An undated sheet has the whole period of the test. Where that lacks an end, the day does not matter if every day that
// it can have been will do: nothing is measured before the sampling, or after it is written down.
function spansUndated(book, instruments) {
  const { dates, known } = book.layout;
  if (dates.started_on && dates.ended_on) return [[dates.started_on, dates.ended_on]];
  const isAsLaidOut = !book.items.length && book.copy.revision === known?.revision;
  const { today, reached } = readClock(book.layout);
  const last = dates.ended_on || (isAsLaidOut && known.writtenOn) || today || reached;
  const span = [dates.started_on || dates.sampled_on, last];
  const isFit = ({ certificates, retiredOn }) => !(retiredOn && span[1] > retiredOn) && !lapse(certificates, span);
  return span[0] && span[0] <= span[1] && instruments.every(isFit) ? [span] : [];
}

// The first of these days on which no certificate was in force.
function lapse(certificates, [day, last]) {
  const until = certificates.find(([from, to]) => from <= day && day <= to)?.[1];
  if (!until) return day;
  return until < last && lapse(certificates, [dayAfter(until), last]);
}
