// The copy of an inspection that a device keeps: its layout and the server's values, as of one revision.

import { get } from "./server.js";

export const tableKey = (sample, sheet) => `${sample}|${sheet}`;

// tables[sample|sheet][row][column] = [value, revision, author]
export function copyOf(layout, { cells, complete, series, ...facts }, earlier = { tables: {}, series: [] }) {
  const tables = complete ? {} : cells.length ? structuredClone(earlier.tables) : earlier.tables;
  for (const { sample, sheet, row, column, value, revision, author } of cells) {
    // The prefix keeps a row's key from ever being a name that objects have of their own.
    ((tables[tableKey(sample, sheet)] ??= {})[`#${row}`] ??= {})[column] = [value, revision, author];
  }
  return { ...facts, id: layout.id, layout, tables, series: complete ? series : earlier.series, seen: Date.now() };
}

export async function fetchCopy(layoutUrl) {
  const layout = await get(layoutUrl);
  return copyOf(layout, await get(layout.urls.readings));
}
