// What a check's figures, and the rows of other sheets, say of it whatever was ticked. The server judges it again.

import { meets } from "./bounds.js";
import { frameOf } from "./engine/book.js";
import { decisionsBeside } from "./engine/items.js";
import { unlessLeft } from "./engine/unknown.js";
import { fieldOf, sheetOf } from "./places.js";
import { say } from "./words.js";

// A figure is one of the single measurements, though it is typed beside its check.
export const figuresOf = (layout, check) =>
  (check.figures ?? []).map((name) => fieldOf(sheetOf(layout, "@measures"), name));

export const singleValues = (book, sample, name) => book.rows(sample, sheetOf(book.layout, name))[0]?.values ?? {};

// An error where the figure fails its check, and a warning where it leaves the check undecided.
export function figureNote(field, value, book, sample) {
  if (!value) return null;
  if (!field.applies) return { tone: "info", text: say("notJudged") };
  const frame = !field.ends && frameOf(book, sample);
  const isOwn = ({ name, measured, waits }) => name === field.name && (measured || waits);
  const isMeasured = frame && frame.pack.checks.get(field.check).figures.some(isOwn);
  if (!field.ends && !isMeasured) return { tone: "warning", text: say("limitAwaited") };
  const decisions = () => decisionsBeside(frame, field.check, field.name);
  const outcomes = isMeasured ? unlessLeft(decisions, Array) : [meets(field, value, field.ends)];
  if (outcomes.includes(false)) return { tone: "error", text: say("figureOutside") };
  const why = isMeasured ? "limitUnknownWhy" : "boundUndecided";
  return outcomes.includes(null) ? { tone: "warning", text: say(why) } : null;
}

export function refutation(book, sample, { name, applies }) {
  const frame = applies && frameOf(book, sample);
  const rule = frame?.pack?.checks.get(name).refuted_by;
  const holds = rule && unlessLeft(() => frame.holds(rule.when), Boolean);
  return holds ? { tone: "error", text: say("refuted", rule) } : null;
}

export function isRefuted(book, sample, check) {
  const values = singleValues(book, sample, "@measures");
  const fails = (field) => figureNote(field, values[field.name], book, sample)?.tone === "error";
  return figuresOf(book.layout, check).some(fails) || Boolean(refutation(book, sample, check));
}

// Ticked as failed, with neither a remark nor a figure or failure to say how.
export const lacksFinding = (book, sample, check) =>
  singleValues(book, sample, "@checks")[check.name] === "false" &&
  !book.cell({ sample, sheet: "@remarks", row: "", column: check.name }).value &&
  !isRefuted(book, sample, check);
