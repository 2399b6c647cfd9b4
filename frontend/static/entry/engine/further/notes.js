// Under a sheet's figures, why a hole has left it without them.

import { rowLabel } from "../../places.js";
import { dotted } from "../../words.js";
import { frameOf } from "../book.js";
import { unlessLeft } from "../unknown.js";
import { rowsWithHoles } from "./rows.js";

export function holeNotes(book, { sample, sheet, condition }) {
  const { pack } = frameOf(book, 0);
  const ruled = pack.sheets.get(sheet.name);
  if (!ruled?.sequences) return [];
  const frame = frameOf(book, sample || 1, ruled.per_condition && (condition || 1));
  const [first] = unlessLeft(() => rowsWithHoles(frame, ruled), Array);
  return first ? [{ text: dotted(rowLabel(sheet, first), pack.further.hole) }] : [];
}
