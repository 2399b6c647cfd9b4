// What the blanks of a sheet's head probably are, from the heads before it. Only a person's tap stores it.

import { readClock } from "../clock/today.js";
import { codesIn } from "../findings/instruments.js";
import { scaleFaults } from "../findings/scales.js";
import { sheetOf } from "../places.js";
import { fieldsOn } from "../progress.js";
import { recall, remember, user } from "../settings.js";

export const measuredOn = (layout, sheet) =>
  fieldsOn(layout, sheet).filter(({ quantity, applies, check }) => quantity && (applies || !check));

// Whether these instruments can have given a field's readings. An older version's layout knows only their quantities.
export function suit({ register, instruments }, codes, [field, texts]) {
  const named = (register?.instruments ?? instruments).filter(({ code }) => codes.includes(code));
  if (!register) return named.some(({ quantities }) => quantities.includes(field.quantity));
  const scales = named.flatMap((instrument) => instrument.scales);
  return scaleFaults(register, scales, field, texts).next().done;
}

// One column of every head, newest first: {sample, name, condition, value, isMine}.
function earlier(book, column) {
  const { machines, user: me } = book.layout;
  const found = [0, ...machines.map(({ number }) => number)].flatMap((sample) =>
    [...book.table(sample, "@about")].flatMap(([row, cells]) => {
      const { value, state, items, stored } = cells[column] ?? {};
      if (!value || state === "problem") return [];
      const [name, condition] = row.split("/");
      const isMine = items.length > 0 || stored.author === me.name;
      return { sample, name, condition, value, isMine, order: items.at(-1)?.order ?? stored.revision };
    }),
  );
  return found.reverse().sort((a, b) => b.order - a.order);
}

const memory = (book) => `${user}.head.${book.id}`;

// Heads that are sent together have no order on the server, so the last choice is also kept here.
// A date lasts only for the day on which it was given: sheets of last week may be typed up in one sitting.
export function noteChoice(book, column, value) {
  const { today, shown } = readClock(book.layout);
  const choice = { [column]: value, ...(column === "date" && { datedOn: today ?? shown }) };
  remember(memory(book), { ...recall(memory(book)), ...choice });
}

// By column. `readings` has [field, its texts so far] for each field of the sheet that needs an instrument.
export function offerFor(book, { sample, sheet, condition }, readings) {
  const last = recall(memory(book)) ?? {};
  const { today, shown } = readClock(book.layout);
  const person = (column) =>
    last[column] || (earlier(book, column).find(({ isMine }) => isMine)?.value ?? book.layout.user.name);
  const isSameRun = (head) => sheet.perCondition && head.sample === sample && head.condition === String(condition);
  return {
    date: (last.datedOn === (today ?? shown) && !(last.date > today) && last.date) || today,
    measured_by: person("measured_by"),
    recorded_by: person("recorded_by"),
    gear: earlier(book, "gear").find(isSameRun)?.value,
    instruments: instrumentsFor(book, sheet, readings).join(", "),
  };
}

// Those of the same sheet on another machine; or else for each field the last that was used for the like.
function instrumentsFor(book, sheet, readings) {
  const { layout } = book;
  const heads = earlier(book, "instruments");
  const twin = heads.find(({ name }) => name === sheet.name);
  if (twin && readings.length) return codesIn(twin.value);
  const codes = readings.flatMap(([field, texts]) => {
    const hasUnit = ({ name }) => sheetOf(layout, name)?.columns.some(({ unit }) => unit === field.unit);
    const used = new Set([...heads.filter(hasUnit), ...heads].flatMap(({ value }) => codesIn(value)));
    return [...used].find((code) => suit(layout, [code], [field, texts])) ?? [];
  });
  return [...new Set(codes)];
}
