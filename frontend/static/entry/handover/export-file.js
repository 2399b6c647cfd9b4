// The export: a CSV file for people to read, whose last column is for another device.
//
// That column is plain ASCII, numbered, and never longer than a spreadsheet's cell. So it can still be read after Excel
// has sorted the lines and changed the encoding, the separator and the look of every number.

import { DECIMAL } from "../exact.js";
import { shrink } from "../photos/shrinking.js";
import { cellKey } from "../places.js";
import { say } from "../words.js";
import { ownCredentials, packed, unpacked } from "./sealing.js";

const PIECE_LENGTH = 30_000;
const FILES_MB = 40;
const LARGEST_MB = 100;
// tilth:ITEM/ITEMS:PIECE:TEXT
const PIECE = /([,;\t]?)"?tilth:(\d{1,6})\/(\d{1,6}):(\d+):([\w+/=.]*)/;
const CELL = /\d\|[@\w]+\|/;

// Its message is for the person.
export class WrongFile extends Error {}

// A spreadsheet would run text that begins like a formula.
function csvCell(text) {
  const inert = /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text ?? "") && !DECIMAL.test(text) ? `'${text}` : (text ?? "");
  return `"${inert.replaceAll('"', '""')}"`;
}

// Resolves with the file, and the photos and files that it has no room for.
export async function writeExport(outbox, inspection) {
  for (const item of outbox.unsent(inspection)) await shrink(outbox, item);
  const me = await ownCredentials(outbox);
  let room = FILES_MB * 2 ** 20;
  const [texts, left] = [new Map(), []];
  for (const item of outbox.unsent(inspection)) {
    if (item.kind === "missing" || left.some(({ id }) => id === item.file)) continue;
    const size = item.blob?.size ?? 0;
    // A photo that the browser cannot read back must not cost the readings their export.
    const text = size <= room && (await packed(item, me).catch(() => null));
    if (text) texts.set(item, text);
    else left.push(item);
    room -= text ? size : 0;
  }
  const items = [...texts.keys()];
  const headings = [...say("exportColumns").split("|"), say("typistColumn"), say("sealColumn")];
  const [lines, further] = [[headings], []];
  for (const [index, item] of items.entries()) {
    const text = texts.get(item);
    const place = item.kind === "reading" ? cellKey(item) : "";
    const readable = [item.title, item.label, item.shown, item.unit, item.at, place, item.handed?.name ?? item.copied ?? me.name];
    for (let at = 0; at < text.length; at += PIECE_LENGTH) {
      const piece = `tilth:${index + 1}/${items.length}:${at / PIECE_LENGTH}:${text.slice(at, at + PIECE_LENGTH)}`;
      if (at) further.push([...readable.map(() => ""), piece]);
      else lines.push([...readable, piece]);
    }
  }
  const rows = [...lines, ...further].map((cells) => `${cells.map(csvCell).join()}\r\n`);
  return { file: new File(["\ufeff", ...rows], `${say("exportName")}.csv`, { type: "text/csv" }), items, left };
}

// Whether a line still shows the number that its seal holds, in whatever form a spreadsheet gave it.
function showsValue({ line, separator }, { kind, shown }) {
  if (kind !== "reading" || !DECIMAL.test(shown) || !separator) return true;
  const cells = line.match(new RegExp(`"[^"]*"|[^${separator}]+`, "g"));
  const numbers = (cell) => [".", ""].map((comma) => Number(cell.replace(/["\s]/g, "").replace(",", comma) || NaN));
  return cells.flatMap(numbers).includes(Number(shown));
}

// Resolves with the items in their order, how many are damaged or missing, and the numbers of lines edited by hand.
export async function readExport(file) {
  const wrong = (key) => new WrongFile(say(key, { name: file.name, size: LARGEST_MB }));
  if (file.size > LARGEST_MB * 2 ** 20) throw wrong("fileTooLarge");
  if (/\.(xlsx?|ods|et|numbers)$/i.test(file.name)) throw wrong("workbook");
  // UTF-16 has a zero byte beside each ASCII one, and other encodings leave ASCII as it is.
  const text = (await file.text()).replaceAll("\0", "");
  const [entries, edited] = [[], []];
  let count = 0;
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const [found, separator, number, total, place, piece] = PIECE.exec(line) ?? [];
    if (!found) return CELL.test(line) && edited.push(index + 1);
    count = Math.max(count, total);
    const entry = (entries[number] ??= { pieces: [] });
    if (place < 2000) entry.pieces[place] = piece;
    if (place === "0") Object.assign(entry, { line, separator, lineNumber: index + 1 });
  });
  if (!count) throw wrong(edited.length ? "unsealedExport" : "notAnExport");
  const items = entries.flatMap((entry) => {
    const item = unpacked(entry.pieces.join(""));
    if (item && !showsValue(entry, item)) edited.push(entry.lineNumber);
    return item ?? [];
  });
  return { items, lost: Math.max(0, count - items.length), edited };
}
