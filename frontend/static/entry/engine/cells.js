// A cell's text, checked against its field as the engine's `parse_cell` checks it, and what formulas make of it.

import { DECIMAL, exact, lastPlace, shortest } from "../exact.js";
import { absolute, compare, fraction } from "./numbers.js";
import { ofBound } from "./ranges.js";
import { roundTo } from "./rounding.js";

const isNumeric = ({ type }) => ["number", "whole", "duration"].includes(type);

// A record's names are its standard's, so one may be a name that every object has, such as "constructor".
export function member(owner, name) {
  const found = owner?.[name];
  return typeof found === "function" ? undefined : found;
}

// [sign, the number's text] of a stored reading. The sign is empty unless it is a bound.
export const splitSign = (cell) => /^([<>≥≤]?)(.*)$/s.exec(cell).slice(1);

export function operand(field, given) {
  const cell = given ?? field.default ?? null;
  if (cell === null) return null;
  if (!isNumeric(field)) return field.type === "flag" ? String(cell) === "true" : cell;
  const [sign, digits] = splitSign(cell);
  return sign ? ofBound(sign, fraction(digits), field) : fraction(digits);
}

// {value}, in its stored form, or {fault}.
export function readCell(field, raw) {
  const text = String(raw).trim();
  if (!text) return { fault: "blank" };
  if (isNumeric(field)) return readNumber(field, ...splitSign(text));
  const choices = field.type === "flag" ? ["true", "false"] : field.choices;
  if (choices && !choices.includes(text)) return { fault: "notAChoice" };
  if (field.type === "date" && new Date(text).toJSON()?.slice(0, 10) !== text) return { fault: "notADate" };
  return [...text].length > 500 ? { fault: "tooLong" } : { value: text };
}

function readNumber(field, sign, digits) {
  const number = fraction(digits);
  if (!number) return { fault: "notANumber" };
  const [, , units, decimals, exponent = 0] = DECIMAL.exec(digits);
  const [places, length] = [decimals.length - exponent, String(BigInt(units + decimals)).length];
  const isTooLong = length > 30 || Math.abs(length - places - 1) > 30;
  const mayBeZero = sign === ">" || (!field.positive && (!sign || field.signed));
  const fault =
    ((isTooLong || compare(absolute(number), fraction("1e12")) > 0) && "tooLarge") ||
    (sign && !field.takes_bounds && "noBounds") ||
    (number.top < 0n && !field.signed && "negative") ||
    ((number.top ? number.top < 0n && field.positive : !mayBeZero) && "notPositive") ||
    (field.choices?.every((choice) => compare(fraction(choice), number)) && "notAChoice") ||
    (field.type === "whole" && number.bottom > 1n && "notWhole");
  const step = lastPlace(field.type === "whole" ? 0 : Math.max(places, 0));
  return fault ? { fault } : { value: sign + roundTo(number, step) };
}

// The cells of a product that can be read.
export function readProduct(pack, product) {
  const read = [...pack.product].map(([name, field]) => [name, readCell(field, member(product, name) ?? "").value]);
  return Object.fromEntries(read.filter(([, value]) => value));
}

// Whether one cell is greater than another, whatever their bounds leave open.
function isSurelyAbove(a, b) {
  const [[sign, number], [otherSign, other]] = [a, b].map(splitSign);
  if (/[<≤]/.test(sign) || /[>≥]/.test(otherSign)) return false;
  return compare(fraction(number), fraction(other)) > (sign === ">" || otherSign === "<" ? -1 : 0);
}

const netOf = (row, { gross, container }) =>
  row[gross] && row[container] ? exact(row[gross]) - exact(row[container]) : 0n;

// With the net mass of whatever was weighed in a container.
export function withNets({ tares = [] }, row) {
  const nets = tares.filter((tare) => netOf(row, tare) > 0n).map((tare) => [tare.net, shortest(netOf(row, tare), 40)]);
  return { ...Object.fromEntries(nets), ...row };
}

// Of a row with its net masses: the weighings that give none, or another.
export const wrongTares = ({ tares = [] }, row) =>
  tares.filter(
    (tare) =>
      (row[tare.gross] || (row[tare.container] && row[tare.net])) &&
      !(netOf(row, tare) > 0n && netOf(row, tare) === exact(row[tare.net])),
  );

// A half-typed or self-contradicting row is left out of the record.
export function isFinished({ columns, alternatives, parts, group, tares }, row) {
  const has = (name) => member(row, name) !== undefined;
  return (
    (group !== "layer" || has("layer")) &&
    [...columns.values()].every(({ name, required }) => !required || has(name)) &&
    (!alternatives.length || alternatives.some((way) => way.every(has))) &&
    !wrongTares({ tares }, row).length &&
    !parts.some(({ part, whole }) => has(part) && has(whole) && isSurelyAbove(row[part], row[whole]))
  );
}
