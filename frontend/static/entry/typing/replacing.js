// What is said when a value takes another's place, or waits for a person's word before it may.

import { parse, valueLabel } from "../parse.js";
import { fieldAt } from "../places.js";
import { say } from "../words.js";

// The reading under any text that is being questioned.
export function standing(book, address) {
  const { items, stored } = book.cell(address);
  return items.filter(({ status }) => status !== "invalid").at(-1)?.value ?? stored?.value ?? "";
}

// The other unit that a cell's text waits to be converted from.
export function waitingUnit(book, address) {
  const { value, items } = book.cell(address);
  return items.at(-1)?.status === "invalid" && parse(fieldAt(book.layout, address), value, book.layout).from;
}

// One answer serves all of a sheet's readings that came in this unit.
export function conversionNote({ editor, address, field }, from) {
  const { book } = editor;
  const isAlike = (item) =>
    item.status === "invalid" &&
    item.sample === address.sample &&
    item.sheet === address.sheet &&
    fieldAt(book.layout, item).unit === field.unit &&
    waitingUnit(book, item) === from;
  const waiting = () => book.items.filter(isAlike);
  const count = book.derived(`wait ${address.sample} ${address.sheet} ${from} ${field.unit}`, () => waiting().length);
  const { message, guesses } = book.cell(address).items.at(-1);
  const convert = () => {
    editor.commit();
    editor.conversion = { from, to: field.unit };
    editor.enter(waiting().map((item) => ({ address: item, text: item.guesses[0] })));
  };
  const values = { count, from, to: field.unit };
  const label = count > 1 ? say("convertAll", values) : say("changeTo", { value: valueLabel(field, guesses[0]) });
  return { tone: "error", text: count > 1 ? say("otherUnits", values) : message, actions: [[label, convert]] };
}

// Both values are kept until the person chooses.
export function occupiedNote(cell, { value, message }) {
  const { editor, address, field, guide } = cell;
  const discard = () => editor.book.discard(address);
  const keepBoth = () => {
    editor.commit();
    editor.write([{ address: guide.freeBelow(cell), text: value }]);
    discard();
    if (editor.active && !editor.active.isEmpty) editor.active.move("next");
  };
  const actions = [
    [say("replaceIt"), () => editor.enter([{ address, text: value }])],
    [say("keep", { value: valueLabel(field, standing(editor.book, address)) }), discard],
    guide.freeBelow && [say("addBelow", { value }), keepBoth],
  ];
  return { tone: "error", text: message, actions };
}

// Of a reading that was being typed when a page closed, and so may lack its last digits.
export function recoveredNote(editor) {
  const { book } = editor;
  const item = book.outbox.recovered.find(({ inspection }) => inspection === book.id);
  if (!item) return null;
  const check = () => {
    book.outbox.acknowledge(item);
    editor.reveal(item);
    editor.changed();
  };
  const putBack = () => {
    editor.commit();
    editor.write([{ address: item, text: item.was }]);
    book.outbox.acknowledge(item);
    editor.active?.choose("");
    editor.changed();
  };
  const field = item.was && standing(book, item) === item.value && fieldAt(book.layout, item);
  const isReplaced = field && item.was !== item.value;
  const values = { place: item.label, value: item.shown, old: isReplaced && valueLabel(field, item.was) };
  const actions = [[say("checkIt"), check], isReplaced && [say("putBack"), putBack]];
  return { tone: "warning", text: say(isReplaced ? "recoveredOver" : "recovered", values), actions };
}

// Of the latest replacement, or of the one in the cell in hand.
export function replacementNote(editor) {
  const { active, book } = editor;
  const step = editor.replacements.get(active?.key)?.step ?? editor.latestReplacement;
  const changes = step?.filter((change) => editor.replaced(change.address)) ?? [];
  if (!changes.length) return null;
  const label = (address, text) => valueLabel(fieldAt(book.layout, address), text);
  const [{ address, to }] = changes;
  const old = changes.map((change) => label(change.address, editor.replaced(change.address))).join(", ");
  const count = changes.length;
  const text = say(count > 1 ? "replacedMany" : "replaced", { count, old, value: label(address, to) });
  return { tone: "warning", text, actions: [[say("putBack"), () => editor.takeBack(step)]] };
}
