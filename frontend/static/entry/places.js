// Addresses of cells, as trials/entry/cells.py defines them; their names for people; and the address bar's form of them.

import { dotted, say } from "./words.js";

export const SECTIONS = ["site", "field", "bench", "reliability", "survey"];

export const cellKey = ({ sample, sheet, row, column }) => `${sample}|${sheet}|${row}|${column}`;

export function pointOf(row) {
  const [, condition, group, number] = /^(\d+)\/(.*)\/(\d+)$/.exec(row) ?? [];
  return { condition: Number(condition), group, number: Number(number) };
}

// Pass 2 before pass 10, layer 5-10 before layer 10-15.
export const naturally = new Intl.Collator("en", { numeric: true }).compare;

export const sheetOf = (layout, name) =>
  layout.sheets.find((sheet) => sheet.name === (name === "@remarks" ? "@checks" : name));

export const fieldOf = (sheet, name) => sheet?.columns.find((field) => field.name === name);

const isFigure = (layout, sheet, column) => sheet === "@measures" && fieldOf(sheetOf(layout, sheet), column)?.check;

export function fieldAt(layout, { sheet, column }) {
  if (sheet === "@about" || sheet === "@remarks") return layout.about[sheet === "@about" ? column : "remark"];
  return fieldOf(sheetOf(layout, sheet), column) ?? { name: column, type: "text", label: column };
}

const machineLabel = (layout, sample) => layout.machines[sample - 1]?.label;
export const sharedLabel = (sheet) => say(sheet?.section === "survey" ? "sharedByAll" : "wholeSite");
export const groupLabel = (sheet, group) => `${sheet.groupLabel} ${group}`;

// The sheet that shows a cell: a form's head and a check's remark or figure are on the sheet that they speak of.
export function placeOf(layout, { sample, sheet, row, column }) {
  if (sheet === "@about")
    return { sample, sheet: row.split("/")[0], condition: Number(row.split("/")[1]) || undefined };
  const condition = sheetOf(layout, sheet)?.kind === "points" && row ? pointOf(row).condition : undefined;
  const isAtCheck = sheet === "@remarks" || isFigure(layout, sheet, column);
  return { sample, sheet: isAtCheck ? "@checks" : sheet, condition, row, column };
}

// Most inspections have one condition, which then goes without saying.
export function notableCondition(layout, sheet, number) {
  return (
    sheet?.kind === "points" &&
    sheet.perCondition &&
    (number > 1 || layout.conditions.named[number]) &&
    say("condition", { number })
  );
}

export function tableLabel(layout, { sample, sheet: name, condition }) {
  const sheet = sheetOf(layout, name);
  return dotted(machineLabel(layout, sample), sheet?.label ?? name, notableCondition(layout, sheet, condition));
}

export function rowLabel(sheet, row) {
  if (sheet?.kind !== "points" || !row) return "";
  const { group, number } = pointOf(row);
  return dotted(sheet.group && groupLabel(sheet, group), say("point", { number }));
}

export function cellLabel(layout, address) {
  const place = placeOf(layout, address);
  const check = address.sheet === "@remarks" && fieldAt(layout, place).label;
  const field = address.column && fieldAt(layout, address).label;
  return dotted(tableLabel(layout, place), rowLabel(sheetOf(layout, place.sheet), place.row), check, field);
}

export function placeIn(layout, hash) {
  const asked = Object.fromEntries(new URLSearchParams(hash.slice(1)));
  if (isFigure(layout, asked.sheet, asked.column)) asked.sheet = "@checks";
  const within = (text, most) => (/^[1-9]\d*$/.test(text) && text <= most ? Number(text) : 0);
  const condition = within(pointOf(asked.row ?? "").condition || asked.condition, layout.limits.conditions);
  return { ...asked, sample: within(asked.sample, layout.machines.length), condition: condition || 1 };
}

export function hashOf(place) {
  const given = ["sample", "sheet", "condition", "row", "column"].filter((key) => place[key]);
  const readable = (text) => encodeURIComponent(text).replace(/%2F|%40/g, decodeURIComponent);
  return `#${given.map((key) => `${key}=${readable(place[key])}`).join("&")}`;
}
