// The facts of an inspection's setup, by the names of trials/entry/facts.py, and this device's edits of them.

import { undeclared } from "../engine/record.js";
import { hashOf } from "../places.js";
import { say } from "../words.js";
import { shownFact } from "./designation.js";
import { fitted } from "./fitting.js";

const layouts = new WeakMap();

export const factLink = (name) => hashOf({ sheet: "@setup", column: name });

export const editsOf = (book, name) =>
  book.outbox.unsent(book.id).filter(({ kind, fact }) => kind === "fact" && (!name || fact === name));

// The layout as it will be once the server has these items. It is the same object for as long as they say the same.
export function withEdits(layout, items) {
  const standing = ({ kind, status }) => kind === "fact" && ["waiting", "saved", "needs_reason", "lost"].includes(status);
  const edits = items.filter(standing).map(({ fact, value }) => [fact, value]);
  if (!edits.length || !layout.facts) return layout;
  const tag = layout.tag + JSON.stringify(edits);
  if (layouts.get(layout)?.tag !== tag)
    layouts.set(layout, { ...fitted(layout, { ...layout.facts, ...Object.fromEntries(edits) }), tag });
  return layouts.get(layout);
}

// What an edit must say of the fact, taken at the moment when the person sees it.
export function seen(book, name) {
  const edits = editsOf(book, name);
  const last = edits.at(-1);
  if (!last) return { was: book.layout.facts[name] ?? "", base: book.copy.revision };
  // A conflict shows both values, so whatever is written next is the person's choice.
  if (last.status === "conflict") return { was: last.stored.value, base: last.revision };
  return { was: last.status === "waiting" ? last.value : edits[0].was, base: last.base };
}

// Each change is {field, value, was, base}. It takes the place of the edits of that fact which were held back.
export function editFacts(book, changes) {
  const { number, model, urls } = book.layout;
  const { outbox, id: inspection, reason } = book;
  const status = book.copy.submitted_revision && !reason ? "needs_reason" : "waiting";
  const made = changes.map(({ field, ...edit }) =>
    outbox.make({
      kind: "fact",
      inspection,
      url: urls.facts,
      mark: book.copy.mark,
      fact: field.name,
      ...edit,
      reason,
      status,
      title: `${number} ${model}`,
      label: field.label,
      shown: shownFact(field, edit.value),
      link: urls.page + factLink(field.name),
    }),
  );
  const overtaken = changes.flatMap(({ field }) => editsOf(book, field.name));
  outbox.change(
    made,
    overtaken.filter((edit) => edit.status !== "waiting"),
  );
}

// For the head of every sheet, since nothing else there would show that the setup is held back.
export function setupNote(book) {
  const item = book.outbox
    .unsent(book.id)
    .find(({ kind, status }) => ["start", "fact"].includes(kind) && ["invalid", "conflict"].includes(status));
  const lacking = undeclared(book);
  if (!item && !lacking) return null;
  if (!item) return { tone: "warning", text: book.layout.undeclared.text, actions: [[say("setupTitle"), factLink(lacking)]] };
  const text = item.kind === "start" ? say("startRefused", { cause: item.message }) : `${item.label}: ${item.message}`;
  return { tone: "error", text, actions: [[say("checkIt"), factLink(item.fact ?? item.place)]] };
}
