// The copy of an inspection that a device keeps: its layout and the server's values, as of one revision.

import { get } from "./server.js";

export const tableKey = (sample, sheet) => `${sample}|${sheet}`;

// tables[sample|sheet][row][column] = [value, revision, author]
export function copyOf(layout, { cells, complete, series, ...facts }, earlier = { series: [] }) {
  const tables = complete ? {} : { ...earlier.tables };
  for (const key of new Set(cells.map(({ sample, sheet }) => tableKey(sample, sheet))))
    tables[key] = { ...tables[key] };
  for (const { sample, sheet, row, column, value, revision, author } of cells) {
    const table = tables[tableKey(sample, sheet)];
    // The prefix keeps a row's key from ever being a name that objects have of their own.
    table[`#${row}`] = { ...table[`#${row}`], [column]: [value, revision, author] };
  }
  return { ...facts, id: layout.id, layout, tables, series: complete ? series : earlier.series, seen: Date.now() };
}

export async function fetchCopy(layoutUrl) {
  const layout = await get(layoutUrl);
  return copyOf(layout, await get(layout.urls.readings));
}
