// What a check's figures, and the rows of other sheets, say of it whatever was ticked. The server judges it again.

import { meets } from "./bounds.js";
import { frameOf } from "./engine/book.js";
import { unlessLeft } from "./engine/unknown.js";
import { fieldOf, sheetOf } from "./places.js";
import { say } from "./words.js";

// A figure is one of the single measurements, though it is typed beside its check.
export const figuresOf = (layout, check) =>
  (check.figures ?? []).map((name) => fieldOf(sheetOf(layout, "@measures"), name));

export const singleValues = (book, sample, name) => book.rows(sample, sheetOf(book.layout, name))[0]?.values ?? {};

// An error where the figure fails its check, and a warning where it leaves the check undecided.
export function figureNote(field, value) {
  if (!value) return null;
  if (!field.applies) return { tone: "info", text: say("notJudged") };
  if (!field.ends) return { tone: "warning", text: say("limitAwaited") };
  const outcome = meets(field, value, field.ends);
  if (outcome === null) return { tone: "warning", text: say("boundUndecided") };
  return outcome ? null : { tone: "error", text: say("figureOutside") };
}

export function refutation(book, sample, { name, applies }) {
  const frame = applies && frameOf(book, sample);
  const rule = frame?.pack?.checks.get(name).refuted_by;
  const holds = rule && unlessLeft(() => frame.holds(rule.when), Boolean);
  return holds ? { tone: "error", text: say("refuted", rule) } : null;
}

export function isRefuted(book, sample, check) {
  const values = singleValues(book, sample, "@measures");
  const fails = (field) => figureNote(field, values[field.name])?.tone === "error";
  return figuresOf(book.layout, check).some(fails) || Boolean(refutation(book, sample, check));
}

// Ticked as failed, with neither a remark nor a figure or failure to say how.
export const lacksFinding = (book, sample, check) =>
  singleValues(book, sample, "@checks")[check.name] === "false" &&
  !book.cell({ sample, sheet: "@remarks", row: "", column: check.name }).value &&
  !isRefuted(book, sample, check);
