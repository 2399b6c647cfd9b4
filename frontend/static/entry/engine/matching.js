// A text, a choice or a flag that must equal another, as in standards/engine/calculating/matching.py.

import { UNDECIDED } from "./ranges.js";

const ALIKE = ["‐‑‒–—―−×*、。【】", "-------xx,.()"];

const narrow = (text) =>
  text
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, "")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim();

const folded = (text) =>
  narrow(text)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/./g, (sign) => (sign === " " ? "" : (ALIKE[1][ALIKE[0].indexOf(sign)] ?? sign)));

export class Match {
  constructor(text, isTyped) {
    Object.assign(this, { text, isTyped });
  }

  decides(found) {
    if (found === UNDECIDED) return null;
    return this.isTyped ? folded(found) === folded(this.text) : String(found) === this.text;
  }

  // Whether a match rests on more than width.
  isSpeltOtherwise(found) {
    return this.isTyped && narrow(found) !== narrow(this.text);
  }

  beside() {
    return { matches: this.text, text: this.text };
  }
}
