// How a figure stands against its limit, by word and shape, and where its readings are typed.

import { h } from "../dom.js";
import { packOf, sheetsBehind } from "../engine/pack.js";
import { choiceLabel } from "../parse.js";
import { fieldOf, placeOf, sheetOf } from "../places.js";
import { hasConditions, isShort, ownerOf } from "../progress.js";
import { dotted, say, withUnit } from "../words.js";

// The gravest first.
export const STANDINGS = ["fail", "outside", "drifting", "near", "early", "pending", "unknown", "pass", "na"];

const sheetsOf = ({ layout }, name) =>
  [...sheetsBehind(packOf(layout.rules), name)].map((sheet) => sheetOf(layout, sheet));

export const isEarly = (book, { type, name, sample, condition }) =>
  type !== "check" && sheetsOf(book, name).some((sheet) => isShort(book, sample ?? 1, sheet, condition));

// `found` is one result of a criterion, with the criterion's own keys. A rule of the site has no `item`.
export function standingOf(book, found) {
  const { outcome, near, item, judged } = found;
  if (outcome !== "pass" && outcome !== "fail") return outcome?.replace("/", "");
  if (isEarly(book, found)) return outcome === "fail" ? "drifting" : "early";
  return outcome === "fail" ? (item && judged !== false ? "fail" : "outside") : near ? "near" : "pass";
}

export function labelOf({ layout }, { type, name }) {
  const field = (sheet) => fieldOf(sheetOf(layout, sheet), name);
  if (type === "check") return field("@checks").label;
  return (field("@measures") ?? field("@site") ?? packOf(layout.rules).figures.get(name)).label;
}

// The place that shows a sheet or one of its cells.
export function shownAt(book, { sample, sheet: name, condition, column }) {
  const sheet = sheetOf(book.layout, name);
  if (!sheet) return { sheet: "@items" };
  const place = placeOf(book.layout, { sample: ownerOf(book, sample, sheet), sheet: name, column });
  return { ...place, condition: hasConditions(sheet) && (condition ?? 1) };
}

// Of the sheets behind a figure, the machine's own comes before the site's.
export function sourceOf(book, { type, name, sample = 1, condition }) {
  const pack = packOf(book.layout.rules);
  if (type === "check" || !pack.values.has(name)) {
    const sheet = type === "check" ? "@checks" : pack.site.has(name) ? "@site" : "@measures";
    return shownAt(book, { sample, sheet, column: name });
  }
  const sheets = sheetsOf(book, name);
  const sheet = sheets.find(({ shared }) => !shared) ?? sheets[0];
  return shownAt(book, { sample, sheet: sheet?.name ?? "@measures", condition });
}

// A figure with its unit, a grade as the report writes it, or a choice's label.
export function figureText({ layout }, { name, unit }, text) {
  const field = fieldOf(sheetOf(layout, "@measures"), name) ?? fieldOf(sheetOf(layout, "@site"), name);
  if (field?.type === "choice" || field?.type === "flag") return choiceLabel(field, text) ?? text;
  const numerals = layout.rules.graded?.[name];
  return numerals && /^[\d.]+$/.test(text) ? say("grade", { grade: numerals[text] ?? text }) : withUnit(text, unit);
}

// “≤ Ⅱ级” could be read either way, so a grade's limit is put in words.
export function limitText(book, found) {
  const { text, matches, equals } = found.limit;
  const wanted = () => figureText(book, found, matches ?? text.replace("= ", ""));
  if (found.declared && (matches || equals)) return say("asDeclared", { declared: wanted() });
  if (matches) return `${say("mustBe")} ${wanted()}`;
  const end = book.layout.rules.graded?.[found.name] && /^[≤≥] (.+)/.exec(text)?.[1];
  if (end) return say("orBetter", { grade: figureText(book, found, end) });
  return withUnit(text.replace(/^=/, say("mustBe")), found.unit);
}

// What is drawn of a figure, as plain data.
export function described(book, found) {
  const { display, limit, why, near, judged } = found;
  const standing = standingOf(book, found);
  const isPlain = !why || why === "notChecked" || why === "notMeasured";
  return {
    label: labelOf(book, found),
    figure: display ? figureText(book, found, display) : "",
    limit: limit ? limitText(book, found) : "",
    standing,
    ofUsers: /early|drifting/.test(standing) && sheetsOf(book, found.name).every(({ section }) => section === "survey"),
    isAside: judged === false,
    remark: dotted(
      standing === "fail" && near && say("nearStanding"),
      judged === false && say("notJudgedHere"),
      !isPlain && say(`${why}Why`),
    ),
  };
}

export const drawStanding = (standing, ofUsers) =>
  standing && h("span.standing", { "data-standing": standing }, say(ofUsers ? `${standing}Users` : `${standing}Standing`));

export const drawFigure = ({ label, figure, limit, standing, ofUsers, remark }) => [
  h("span.name", label),
  h("strong", figure),
  h("span.limit", limit),
  drawStanding(standing, ofUsers),
  remark && h("small", remark),
];
