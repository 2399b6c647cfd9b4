// A shift that follows the last one. Its date is the next day's; what was measured is repeated only figure by figure.

import { dayAfter, today } from "../clock/today.js";
import { isNumeric, valueLabel } from "../parse.js";
import { say } from "../words.js";

// A log of shifts has a date and a working time that is measured. The time that a repair took is only noted.
const timeOf = ({ columns }) =>
  columns.find(({ type, required, quantity }) => type === "duration" && required && quantity);

// {column, day} for the line after these. After a shift of today comes another of today.
export function nextShift(layout, sheet, rows) {
  const column = timeOf(sheet) && sheet.columns.find(({ type }) => type === "date")?.name;
  const last = column && rows.at(-1)?.values[column];
  return last ? { column, day: last === today(layout) ? last : dayAfter(last) } : null;
}

// A button for each figure that the last shift has and this one lacks. Nothing that is timed to the second repeats.
export function repeatNote(sheet, last, values, write) {
  if (!last || !timeOf(sheet) || timeOf(sheet).unit === "s") return null;
  const actions = sheet.columns
    .filter((field) => isNumeric(field) && last[field.name] && !values[field.name])
    .map((field) => [field, last[field.name]])
    .map(([field, value]) => [`${field.label} ${valueLabel(field, value)}`, () => write(field.name, value)]);
  return actions.length ? { tone: "info", text: say("sameAsLast"), actions } : null;
}
