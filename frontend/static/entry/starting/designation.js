// What a model's code implies of the product, and where the declared facts disagree with it or with the standard.
// As in standards/engine/calculating/designation.py.

import { readCell, readProduct } from "../engine/cells.js";
import { Frame } from "../engine/frames.js";
import { limitOf } from "../engine/limits.js";
import { compare, fraction } from "../engine/numbers.js";
import { packOf } from "../engine/pack.js";
import { choiceLabel } from "../parse.js";
import { say } from "../words.js";

// {implied, isSound}. Makers vary the order of the letters, so any order is taken.
export function explain({ designation, rules }, model) {
  const parts = designation?.parts ?? [];
  const found = new Map();
  let rest = model.slice(0, 100).normalize("NFKC").toUpperCase();
  let isSound = true;
  const match = ({ number, revision, codes }) => {
    if (number) return /^\d{1,6}(?!\d)/.exec(rest)?.[0];
    if (revision) return [...found.keys()].some((at) => parts[at].number) && /^[A-Z]/.exec(rest)?.[0];
    return Object.keys(codes)
      .filter((code) => rest.startsWith(code))
      .sort((a, b) => b.length - a.length)[0];
  };
  while ((rest = rest.replace(/^[\s\-‐-―−]+/, ""))) {
    const last = Math.max(...found.keys());
    const waiting = [...parts.keys()].filter((at) => (found.size ? !found.has(at) : !at));
    const index = waiting.sort((a, b) => (a < last) - (b < last)).find((at) => match(parts[at]));
    if (index === undefined) isSound = false;
    else found.set(index, match(parts[index]));
    if (!found.size) break;
    rest = rest.slice(found.get(index)?.length ?? 1);
  }
  // A code with no main parameter is still being typed, so a letter that is not there yet implies nothing.
  const isComplete = found.size && parts.every(({ number }, at) => !number || found.has(at));
  const sets = parts.flatMap(({ number, codes, absent }, at) => {
    const text = found.get(at);
    return Object.entries((text ? (number ? { [number]: text } : codes[text]) : isComplete && absent) || {});
  });
  const { product } = packOf(rules);
  const implied = sets.map(([name, text]) => [`product.${name}`, readCell(product.get(name), text).value]);
  return { implied: Object.fromEntries(implied.filter(([, value]) => value)), isSound: isSound || !designation };
}

const isSame = (a, b) => a === b || Boolean(fraction(a) && fraction(b) && !compare(fraction(a), fraction(b)));

export const fieldsOf = (layout) => layout.form.flatMap(({ fields }) => fields);
export const shownFact = (field, value) => choiceLabel(field, value) ?? value;

// All that a result would point out in these facts. Each is {code, field, text}.
export function factWarnings(layout, facts) {
  const undrawn = fieldsOf(layout).filter(({ name, drawn }) => drawn && drawn !== facts[name]);
  return [
    ...productWarnings(layout, facts),
    ...undrawn.map((field) => ({ code: "sampling", field, text: say("notAsDrawn", { value: field.drawn }) })),
  ];
}

function productWarnings(layout, facts) {
  const fieldOf = (name) => fieldsOf(layout).find((field) => field.name === name);
  const pack = packOf(layout.rules);
  const { implied, isSound } = explain(layout, facts["product.model"] ?? "");
  const warnings = isSound ? [] : [["product.model", say("oddDesignation", layout.designation)]];
  for (const [name, value] of Object.entries(implied)) {
    const declared = facts[name] || fieldOf(name).default;
    if (declared && !isSame(declared, value))
      warnings.push([name, say("implied", { value: shownFact(fieldOf(name), value) })]);
  }
  const cells = [...pack.product.keys()].map((name) => [name, facts[`product.${name}`] || implied[`product.${name}`]]);
  const product = new Frame(pack, readProduct(pack, Object.fromEntries(cells)));
  for (const rule of pack.product_rules) {
    const [number, limit] = [product.get(rule.value), limitOf(rule, product)];
    if (number !== null && product.holds(rule.when) && limit?.decides(number) === false)
      warnings.push([`product.${rule.value}`, say("outOfRange", { limit: limit.text })]);
  }
  // A rule may be about a figure that is worked out from the product, and so has no field of its own.
  const worked = (name) => ({ name, label: pack.figures.get(name.split(".")[1]).label });
  return warnings.map(([name, text]) => ({ code: "product", field: fieldOf(name) ?? worked(name), text }));
}
