// What the engine says of a book. Each answer is kept until the book changes, and is null for a copy with no rules.

import { withNets } from "./cells.js";
import { figuresFedBy } from "./feeding.js";
import { Frame, MachineFrame } from "./frames.js";
import { Inspection } from "./inspection.js";
import { judge } from "./judge.js";
import { recordOf } from "./record.js";

const derived = (book, key, make) => (book.layout.rules ? book.derived(`engine ${key}`, make) : null);
const inspectionOf = (book) => derived(book, "inspection", () => new Inspection(book.layout.rules, recordOf(book)));

export const resultOf = (book) => derived(book, "result", () => judge(book.layout.rules, inspectionOf(book).record));

export const figuresOf = (book, { sample, sheet, condition }) =>
  derived(book, `figures ${sample} ${sheet} ${condition}`, () =>
    figuresFedBy(inspectionOf(book), { sample, sheet, condition }),
  );

// Sample 0 is the product and the site. A frame throws LeftToServer when asked for what rests on a logger's series.
export function frameOf(book, sample, condition) {
  const inspection = inspectionOf(book);
  if (!inspection || !sample) return inspection && inspection.product;
  return condition ? inspection.machines[sample - 1].at(condition) : inspection.machines[sample - 1];
}

// A formula on these rows of a sheet alone, each given as its cells' text. The site's readings are one row.
export function onRows(book, sheet, rows, formula) {
  const product = frameOf(book, 0);
  if (!product) return null;
  const { pack, declared } = product;
  if (sheet === "@site") return new Frame(pack, { ...declared, ...rows[0] }).evaluate(formula);
  const own = pack.sheets.get(sheet);
  const record = { samples: [{ sheets: { [sheet]: rows.map((row) => ({ ...withNets(own, row), condition: 1 })) } }] };
  const machine = new MachineFrame(product, record, 1);
  return (own.per_condition ? machine.at(1) : machine).evaluate(formula);
}
