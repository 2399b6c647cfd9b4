// Pointing at the cells, rows and columns of a file, by mouse, touch or keyboard.
// What is pointed at is written into the form's box as a spreadsheet names it: B3:C9, 3:5 or B:C.
// Row 0 holds the letters, and column 0 the numbers.

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], PageUp: [-15, 0], PageDown: [15, 0] };
const CELL = ".file-grid [data-at]";

let anchor = null;
let isDragging = false;

const part = (name) => document.querySelector(`.file-grid-${name}`);
const box = () => part("tools")?.elements.range;
const cells = () => [...document.querySelectorAll(CELL)];
const letter = (column) => (column > 0 ? letter(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : "");
const ordinal = (letters) => [...letters].reduce((sum, one) => sum * 26 + one.charCodeAt(0) - 64, 0);

function areaOf(cell) {
  const [top, left] = cell.dataset.at.split(" ").map(Number);
  return { top, left, bottom: top + cell.rowSpan - 1, right: left + cell.colSpan - 1 };
}

function nameOf(from, to) {
  const rows = [from.top, to.top].sort((a, b) => a - b);
  const columns = [from.left, to.left].sort((a, b) => a - b);
  const ends = [0, 1].map((end) => letter(columns[0] && columns[end]) + (rows[0] ? rows[end] : ""));
  return ends[0] === ends[1] ? ends[0] : ends.join(":");
}

function named(text) {
  const found = /^([A-Z]*)(\d*)(?:[:-]([A-Z]*)(\d*))?$/.exec(text.normalize("NFKC").toUpperCase().replace(/\s/g, ""));
  if (!found?.[0]) return null;
  const [, left, top, right = left, bottom = top] = found;
  const ends = (first, last) => (first ? [first, last].sort((a, b) => a - b) : [0, Infinity]);
  const kind = left && top ? "cells" : left ? "columns" : "rows";
  return { kind, rows: ends(Number(top), Number(bottom)), columns: ends(ordinal(left), ordinal(right)) };
}

// A merged cell's text stands in its first cell, and only that is corrected.
function holds({ rows, columns }, cell, byFirst = false) {
  const area = areaOf(cell);
  const { top, left } = area;
  const [bottom, right] = byFirst ? [top, left] : [area.bottom, area.right];
  return top <= rows[1] && bottom >= rows[0] && left <= columns[1] && right >= columns[0];
}

// Shows what the box names, and offers what can be done to it.
export function paint() {
  const range = named(box()?.value ?? "");
  for (const cell of cells()) {
    if (range && holds(range, cell, true)) cell.setAttribute("aria-selected", "true");
    else cell.removeAttribute("aria-selected");
  }
  for (const tool of document.querySelectorAll(".file-grid-tools [data-for]")) {
    tool.hidden = !tool.dataset.for.split(" ").includes(range?.kind ?? "nothing");
  }
  part("tools")?.classList.toggle("in-use", Boolean(range));
}

// One cell at a time is a stop of the Tab key.
export function rest(cell) {
  for (const other of document.querySelectorAll(`${CELL}[tabindex]`)) if (other !== cell) other.removeAttribute("tabindex");
  cell.tabIndex = 0;
  part("caption").textContent = [nameOf(areaOf(cell), areaOf(cell)), cell.textContent, cell.title].filter((text, index, all) => text && all.indexOf(text) === index).join(" · ");
}

function pointAt(cell, extending) {
  if (!extending || !anchor) anchor = areaOf(cell);
  if (box()) box().value = nameOf(anchor, areaOf(cell));
  rest(cell);
  cell.focus({ preventScroll: true });
  paint();
}

function neighbour(cell, [down, across]) {
  const from = areaOf(cell);
  const line = cells().filter((other) => holds(down ? { rows: [0, Infinity], columns: [from.left, from.left] } : { rows: [from.top, from.top], columns: [0, Infinity] }, other));
  line.sort((a, b) => (down ? areaOf(a).top - areaOf(b).top : areaOf(a).left - areaOf(b).left));
  return line[Math.max(0, Math.min(line.length - 1, line.indexOf(cell) + down + across))];
}

// Brings a range into view. False if the page holds none of it.
export function reveal(text) {
  const range = named(text);
  const cell = range && cells().find((one) => holds(range, one));
  if (!cell) return false;
  pointAt(cell, false);
  if (box()) box().value = text;
  paint();
  cell.scrollIntoView({ block: "center", inline: "center" });
  return true;
}

document.addEventListener("mousedown", (event) => {
  const cell = event.target.closest(CELL);
  if (!cell || event.button) return;
  event.preventDefault();
  // A finger has no Shift key, and its dragging scrolls.
  const extend = part("extend");
  pointAt(cell, event.shiftKey || extend?.getAttribute("aria-pressed") === "true");
  extend?.setAttribute("aria-pressed", "false");
  isDragging = true;
});

document.addEventListener("mouseover", (event) => {
  isDragging &&= event.buttons === 1;
  const cell = isDragging && event.target.closest(CELL);
  if (cell) pointAt(cell, true);
});

document.addEventListener("mouseup", () => {
  // The buttons that have just appeared may lie over the cell.
  const covered = isDragging && document.activeElement.getBoundingClientRect().bottom - (part("tools")?.getBoundingClientRect().top ?? Infinity);
  if (covered > 0) scrollBy(0, covered + 8);
  isDragging = false;
});

document.addEventListener("click", ({ target }) => {
  if (target.closest(".file-grid-extend")) target.setAttribute("aria-pressed", target.getAttribute("aria-pressed") !== "true");
  if (target.closest(".file-grid-clear")) letGo();
});

document.addEventListener("input", ({ target }) => target === box() && paint());

function letGo() {
  anchor = null;
  if (box()) box().value = "";
  paint();
}

document.addEventListener("keydown", (event) => {
  if (event.target === box() && event.key === "Enter" && reveal(box().value)) return event.preventDefault();
  const cell = event.target.closest(CELL);
  if (!cell) return;
  if (event.key in STEPS) {
    const next = neighbour(cell, STEPS[event.key]);
    anchor ??= areaOf(cell);
    pointAt(next, event.shiftKey);
    next.scrollIntoView({ block: "nearest", inline: "nearest" });
  } else if (event.key === " ") {
    const at = areaOf(cell);
    anchor = { top: event.ctrlKey ? 0 : at.top, left: event.shiftKey ? 0 : at.left };
    pointAt(cell, true);
  } else if (event.key === "Enter") {
    if (!box()?.value) pointAt(cell, false);
    part("tools")?.querySelector("[data-first]")?.focus();
  } else if (event.key === "Delete") {
    if (box()?.value) part("tools").querySelector("[data-first]").click();
  } else if (event.key === "z" && (event.ctrlKey || event.metaKey)) part("tools")?.querySelector("[data-undo]")?.click();
  else if (event.key === "Escape") letGo();
  else return;
  event.preventDefault();
});

paint();
