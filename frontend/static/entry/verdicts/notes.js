// What the standard holds against one reading, told beside its cell.

import { together } from "../advice.js";
import { doubtNote } from "../doubts.js";
import { figuresOf, frameOf, onRows } from "../engine/book.js";
import { kindHas, packOf, references, sheetsBehind, sourcesOf } from "../engine/pack.js";
import { UNDECIDED } from "../engine/ranges.js";
import { unlessLeft } from "../engine/unknown.js";
import { isNumeric } from "../parse.js";
import { fieldOf, pointOf, sheetOf } from "../places.js";
import { say } from "../words.js";
import { isEarly, limitText } from "./standing.js";

export const ruleText = (message, isOpen) => (isOpen ? say("cannotRuleOut", { message }) : message);
const isBroken = (outcome) => outcome === true || outcome === UNDECIDED;

// The pack's rules of method that a sheet breaks, such as too short an idle run. Each is {rule, text, cells}, and
// `cells` are the {row, column, text} that break it by themselves. A rule about a mean has none.
export function brokenRules(book, { sample, sheet, condition }) {
  if (!book.layout.rules || !sample) return [];
  return book.derived(`rules ${sample} ${sheet.name} ${condition}`, () => {
    const pack = packOf(book.layout.rules);
    const rules = pack.deviations.filter(({ factory }) => factory || kindHas(pack, book.layout.setup.kind, "deviations"));
    const broken = (rule) => breach(book, pack, rule, { sample, sheet, condition });
    return rules.flatMap((rule) => unlessLeft(() => broken(rule), Array) ?? []);
  });
}

function breach(book, pack, rule, { sample, sheet, condition }) {
  const isSingles = sheet.kind === "singles";
  const own = (name) => fieldOf(sheet, isSingles ? name : name.startsWith(`${sheet.name}.`) && name.split(".")[1]);
  const named = references(rule.when).map(own).filter(Boolean).reverse();
  const fields = named.length ? named : [...sourcesOf(pack, rule.when)].map(own).filter(Boolean).reverse();
  if (!fields.length) return null;
  const frame = frameOf(book, sample, rule.scope === "condition" ? condition || 1 : undefined);
  if (rule.judged_only && !frame.isJudged) return null;
  const isByRow = rule.when[0] === "any" && sheetsBehind(pack, rule.when).length === 1;
  // A choice is no reading to take again, and of a row's columns the rule is about the one that it names last.
  const measured = [...new Set(fields)]
    .filter((field) => isNumeric(field) && !field.choices)
    .slice(0, isSingles ? 9 : 1);
  const outcome = frame.evaluate(rule.when);
  const cells = (isByRow || isSingles ? book.rows(sample, sheet, condition) : []).flatMap(({ key, values }) => {
    const found = isSingles ? outcome : onRows(book, sheet.name, [values], rule.when);
    const marked = measured.filter(({ name }) => isBroken(found) && values[name]);
    return marked.map(({ name }) => ({ row: key, column: name, text: ruleText(rule.message, found !== true) }));
  });
  if (!cells.length && (!isBroken(outcome) || isEarly(book, { name: rule.when, sample, condition }))) return null;
  return { rule, text: ruleText(rule.message, outcome !== true), cells };
}

// For a cell of a table: that it cannot be true, or that it breaks a rule.
export const readingNote = (cell) => together(doubtNote(cell), limitNote(cell));

// For a log's line that is folded away.
export function lineNote(book, { sample, sheet, row }) {
  const broken = brokenRules(book, { sample, sheet: sheetOf(book.layout, sheet), condition: 1 });
  const texts = broken.flatMap(({ cells }) => cells.filter((cell) => cell.row === row).map(({ text }) => text));
  return texts.length ? { tone: "warning", text: texts.join(" ") } : null;
}

// A good value has none.
export function limitNote({ editor: { book }, address: { sample, sheet: name, row, column }, value }) {
  const sheet = sheetOf(book.layout, name);
  if (!value || !sheet || !book.layout.rules) return null;
  const condition = sheet.kind === "points" ? pointOf(row).condition : 1;
  const cells = brokenRules(book, { sample, sheet, condition }).flatMap((broken) => broken.cells);
  const texts = cells.filter((cell) => cell.row === row && cell.column === column).map(({ text }) => text);
  const fed = sheet.kind === "singles" ? figuresOf(book, { sample, sheet: name, condition }) : [];
  const own = fed.filter((found) => found.name === column && !found.check);
  const failed = own.find(({ outcome }) => outcome === "fail");
  const open = own.find(({ why }) => ["leftOpen", "noLimit", "notDeclared", "spelling"].includes(why));
  if (failed) {
    const limit = limitText(book, failed);
    texts.unshift(say(failed.declared ? "itemDiffers" : failed.item ? "itemFails" : "siteOutside", { item: failed.item, limit }));
  } else if (open) texts.unshift(say(`${open.why}Why`));
  return texts.length ? { tone: failed?.item ? "error" : "warning", text: texts.join(" ") } : null;
}
