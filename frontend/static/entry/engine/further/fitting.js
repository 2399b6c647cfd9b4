// What a pack takes from the product, as standards/engine/calculating/fitting.py has it.

import { ceiling } from "../numbers.js";
import { full } from "../rounding.js";
import { call } from "../vocabulary.js";

// Empty if they cannot be worked out, or come out the wrong way round.
export function rangeEnds(frame, [, ...formulas]) {
  const ends = formulas.map((formula) => frame.evaluate(formula));
  return call("<=", ends) === true ? ends : [];
}

// Of groups. Where it cannot be worked out, each group that there is must still have its rows.
export function howMany(product, [, formula]) {
  const found = product.evaluate(formula);
  return found ? Math.min(Math.max(Number(ceiling(found).top), 1), 9999) : 1;
}

// A layout's sheets, with this product's ranges in their columns.
export function fitRanges(sheets, product) {
  const { pack } = product;
  const fit = (column, field) => {
    const ranges = ["plausible", "band"].flatMap((key) => {
      const formulas = field?.[`${key}_formulas`];
      const ends = formulas && rangeEnds(product, [key, ...formulas]).map((end) => full(end));
      return ends ? [[key, ends.length ? ends : undefined]] : [];
    });
    return { ...column, ...Object.fromEntries(ranges) };
  };
  return sheets.map((sheet) => {
    const fields =
      { "@site": pack.site, "@measures": pack.measures }[sheet.name] ?? pack.sheets.get(sheet.name)?.columns;
    return { ...sheet, columns: sheet.columns.map((column) => fit(column, fields?.get(column.name))) };
  });
}
