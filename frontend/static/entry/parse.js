// From what a person types or pastes to the text that is stored. The server checks it all again.

import { splitBound } from "./bounds.js";
import { today } from "./clock/today.js";
import { DECIMAL, ONE, abs, exact, over, shortest } from "./exact.js";
import { converted, isSameUnit, unframed, unitNamed } from "./typing/units.js";
import { say, withUnit } from "./words.js";

const SECONDS = { s: 1n, min: 60n, h: 3600n };
const NUMBER = String.raw`(\d+(?:\.\d+)?)`;
const HOURS = "(?:hours?|hrs?|h|个?小时|时)";
const MINUTES = "(?:minutes?|mins?|m|分钟|分|['′’])";
const SECONDS_WORD = `(?:seconds?|secs?|s|秒钟|秒|["”]|′′)`;
const SPOKEN = new RegExp(
  `^(?:${NUMBER}${HOURS})?(?:${NUMBER}${MINUTES})?(?:${NUMBER}${SECONDS_WORD})?${NUMBER}?$`,
  "i",
);
const CLOCK = /^(\d+):([0-5]?\d(?:\.\d+)?)(?::([0-5]?\d(?:\.\d+)?))?$/;
const DATE = /^(?:(\d{4})[-/.年])?(\d{1,2})[-/.月](\d{1,2})[日号]?$|^(\d{4})(\d\d)(\d\d)$/;
const UNSTORABLE = /[\0-\x08\x0b-\x1f\p{Surrogate}]/gu;

const halfWidth = (text) => text.normalize("NFKC").replaceAll("。", ".").replaceAll("−", "-").replaceAll("、", ",");

export function choicesOf(field) {
  if (field.type === "check")
    return [
      ["true", say("conforms")],
      ["false", say("doesNotConform")],
    ];
  return field.type === "flag"
    ? [
        ["true", say("yes")],
        ["false", say("no")],
      ]
    : field.choices;
}

export const isNumeric = (field) => ["number", "whole", "duration"].includes(field.type) && !field.choices;

export const choiceLabel = (field, value) => choicesOf(field)?.find(([key]) => key === value)?.[1];
export const valueLabel = (field, value) =>
  value ? (choiceLabel(field, value) ?? withUnit(value, field.unit)) : say("blank");

// `runs` are the lengths of unprintable and printable stretches of code points, in turn.
function isPrintable(code, runs) {
  let end = 0;
  return runs.findIndex((length) => code < (end += length)) % 2 === 1;
}

// Why a text could not go into a report, or "".
export function textFault(text, { limits }, most = limits.text) {
  const codes = [...text].map((character) => character.codePointAt(0));
  const code = codes.find((point) => !isPrintable(point, limits.printable));
  if (code === undefined) return codes.length > most ? say("tooLong", { most }) : "";
  return say("unprintable", {
    character: String.fromCodePoint(code),
    code: code.toString(16).toUpperCase().padStart(4, "0"),
  });
}

// {value}, or {value: the text as typed, fault, guesses, from: the other unit that the guess is converted from}.
// Nothing is ever corrected without being asked.
export function parse(field, typed, layout) {
  const text = typed.replace(UNSTORABLE, "").trim();
  if (!text) return { value: "" };
  const refuse = (key, guesses, values) => ({ value: text, fault: say(key, { text, ...values }), guesses });
  if (choicesOf(field)) return choice(field, text) ?? refuse("notAChoice");
  if (field.type === "text") return { value: text, fault: textFault(text, layout) };
  if (field.type === "date") {
    const now = today(layout);
    return date(halfWidth(text), now) ?? refuse(now || /\d{4}/.test(halfWidth(text)) ? "notADate" : "yearNeeded");
  }

  // NFKC would also turn 10² into 102.
  const [sign, plain] = splitBound(/^\P{L}*[²³¹⁰-⁹₀-₉①-⒛]/u.test(text) ? text : halfWidth(text));
  if (sign && field.noBounds) return refuse("noBounds");
  const isDuration = field.type === "duration";
  let value = DECIMAL.test(plain) ? tidy(plain) : isDuration ? duration(field, plain) : null;
  if (value === null) {
    const { number: digits = "", unit, isUnstable } = unframed(plain) ?? {};
    const isOwn = !unit || isSameUnit(layout, unit, field.unit ?? "");
    const [from, to] = [unit ?? "", field.unit ?? ""].map((name) => unitNamed(layout, name));
    const readings = [digits.replace(",", "."), digits.replaceAll(",", "")].filter((guess) => DECIMAL.test(guess));
    if (!readings.length || !(isOwn || from)) return refuse(isDuration ? "notADuration" : "notANumber");
    const units = { from: unit, to: field.unit };
    if (!isOwn && from.kind !== to?.kind) return refuse(field.unit ? "unrelatedUnit" : "noUnit", [], units);
    const guesses = [...new Set(readings.map((guess) => sign + withUnit(tidy(guess), !isOwn && unit)))];
    if (digits.includes(",")) return refuse("comma", guesses);
    if (isUnstable) return refuse("unstable", guesses);
    value = tidy(digits);
    if (!isOwn) {
      const result = converted(value, from, to);
      if (!result) return refuse("inexact", [], units);
      return { ...refuse("otherUnit", [sign + result], units), from: from.symbol };
    }
  }
  const number = exact(value);
  if (abs(number) > 10n ** 12n * ONE || value.replace(/\D/g, "").length > 30) return refuse("tooLarge");
  if (number < 0n && !field.signed) return refuse("negative");
  const mayBeZero = sign === ">" || (!field.positive && (!sign || field.signed));
  if ((number < 0n && field.positive) || (!number && !mayBeZero)) return refuse("notPositive");
  if (field.type !== "whole") return { value: sign + value };
  return number % ONE ? refuse("notWhole") : { value: sign + shortest(number, 0) };
}

// As the server writes it: the zero of 2.50 is a digit that was read, those of 007 are not.
function tidy(text) {
  const [, sign, whole, fraction, exponent] = DECIMAL.exec(text);
  if (exponent) return shortest(exact(text), 40);
  return (sign === "-" && exact(text) ? "-" : "") + BigInt(whole) + (fraction && `.${fraction}`);
}

function choice(field, text) {
  const wanted = text.toLowerCase();
  const found = choicesOf(field).find(([key, label]) => [key.toLowerCase(), label.toLowerCase()].includes(wanted));
  return found && { value: found[0] };
}

function date(text, now) {
  const parts = DATE.exec(text.replaceAll(" ", ""));
  if (!parts) return null;
  const [year = now?.slice(0, 4), month, day] = parts[4] ? parts.slice(4) : parts.slice(1, 4);
  if (!year) return null;
  const value = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return new Date(value).toJSON()?.startsWith(value) ? { value } : null;
}

// On a sheet of short runs 7:30 is seven and a half minutes; everywhere else, seven and a half hours.
const isShort = (field) => field.unit === "s" && !(Number(field.plausible?.[1]) > 3600);

function duration(field, typed) {
  // 7 30分 is not 730 minutes.
  if (/\d +\d/.test(typed)) return null;
  const text = typed
    .replaceAll(" ", "")
    .replace(/个?半小时$/, (_, at) => (at ? ".5h" : "0.5h"))
    .replace(/时半$/, "时30");
  let parts = CLOCK.exec(text)?.slice(1);
  if (parts && !parts[2] && isShort(field)) parts = [undefined, parts[0], parts[1]];
  if (!parts) {
    const [found, hours, minutes, seconds, bare] = SPOKEN.exec(text) ?? [];
    // A last number without a unit is of the next smaller one: 7h30, 2分15.
    if (!found || (bare && (seconds || !(hours || minutes) || Number(bare) >= 60))) return null;
    parts = [hours, minutes ?? bare, seconds ?? (minutes && bare)];
  }
  const [hours, minutes, seconds] = parts.map((part) => exact(part) ?? 0n);
  return fromSeconds(field, 3600n * hours + 60n * minutes + seconds, 4);
}

export const fromSeconds = (field, seconds, places) => shortest(over(seconds, SECONDS[field.unit] * ONE), places);

// "7 h 30 min", to show how a duration was understood; empty if that says nothing new.
export function spokenDuration(field, reading) {
  const [sign, value] = splitBound(reading);
  const seconds = exact(shortest((exact(value) ?? 0n) * SECONDS[field.unit], 2));
  const parts = {
    h: (seconds / (3600n * ONE)) * ONE,
    min: ((seconds / (60n * ONE)) % 60n) * ONE,
    s: seconds % (60n * ONE),
  };
  const spoken = Object.entries(parts)
    .filter(([, part]) => part)
    .map(([unit, part]) => `${shortest(part, 2)} ${unit}`);
  return spoken.join(" ") === withUnit(value, field.unit) || !seconds ? "" : sign + spoken.join(" ");
}

// Cells copied from a spreadsheet, line by line. A cell that holds a line break comes in quotes.
export function parseBlock(text) {
  const lines = [[]];
  for (const [, quoted, plain, end] of text.trimEnd().matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g)) {
    lines.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (!end) break;
    if (end !== "\t") lines.push([]);
  }
  return lines;
}
