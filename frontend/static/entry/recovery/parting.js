// Where the device's history of an inspection and the server's parted. `history` is the server's, if any.

import { cellKey } from "../places.js";
import { markOf } from "./marks.js";

const momentOf = (mark) => Number(mark.split(".")[1]);

export function cellsOf({ tables }) {
  return Object.entries(tables).flatMap(([table, rows]) => {
    const [sample, sheet] = table.split("|");
    return Object.entries(rows).flatMap(([row, columns]) =>
      Object.entries(columns).map(([column, [value, revision, author]]) => {
        return { sample: Number(sample), sheet, row: row.slice(1), column, value, revision, author };
      }),
    );
  });
}

export class Parting {
  // The last revision that both are known to share. If it is too low, there are needless conflicts, but nothing worse.
  common = 0;
  // By cell, each reading that the server has, oldest first.
  #readings = new Map();

  // `holdings` are the device's copies and items.
  constructor(history, holdings) {
    const { moments = {}, ids = [], readings = [], changes = [], snapshot } = history ?? {};
    const restored = snapshot?.restored;
    Object.assign(this, { moments, changes, snapshot, ids: new Set(ids) });
    for (const [sample, sheet, row, column, value, revision, id, moment] of readings) {
      const reading = { sample, sheet, row, column, value, revision, moment };
      this.#readings.set(cellKey(reading), [...this.#of(reading), reading]);
      this.ids.add(id);
    }
    const marks = holdings.flatMap((one) => [markOf(one), one.mark ?? []]).flat();
    const lost = marks.filter((mark) => !this.knows(mark));
    // Since revisions are reused, only what is older than everything lost counts as shared.
    this.limit = lost.reduce((least, mark) => Math.min(least, momentOf(mark) || restored || Infinity), Infinity);
    const copies = holdings.filter((one) => one.tables && !this.knows(markOf(one)));
    const cells = copies.flatMap(cellsOf);
    // What the backup holds from the time of the copies' own database is their past too. Anything earlier may not be.
    const began = copies.length ? Math.max(...copies.map((copy) => copy.restored ?? Infinity)) : Infinity;
    const inherited = Object.keys(moments).filter((moment) => began < moment && moment <= restored);
    // What is older than marks has no moment. If nothing in it is amiss, it is taken to have parted at the restore.
    const isWhole = lost.every((mark) => mark === "unmarked") && cells.every((cell) => this.had(cell));
    const passed = isWhole ? Object.keys(moments) : [...inherited, ...marks.map(momentOf)];
    const shared = passed.filter((moment) => moment <= this.limit);
    const revisions = [
      ...shared.map((at) => moments[at] ?? 0),
      ...cells.map((one) => (this.had(one) ? one.revision : 0)),
    ];
    this.common = revisions.reduce((most, revision) => Math.max(most, revision), 0);
  }

  knows(mark) {
    return mark === "new" || (mark === "gone" ? !this.snapshot : momentOf(mark) in this.moments);
  }

  // Whether the server has lost a copy, or an item's answer.
  isLost(one) {
    return markOf(one) === "unmarked" ? one.revision > this.common : !this.knows(markOf(one));
  }

  had({ value, revision, ...address }) {
    return this.#of(address).some(
      (one) => one.value === value && one.revision === revision && one.moment <= this.limit,
    );
  }

  now(address) {
    return this.#of(address).at(-1) ?? { value: "", revision: 0 };
  }

  // By cell, the readings as they stood when the two parted.
  cellsThen() {
    const then = [...this.#readings].map(([key, all]) => [
      key,
      all.filter((one) => one.revision <= this.common).at(-1),
    ]);
    return new Map(then.filter(([, reading]) => reading));
  }

  factThen(name, now) {
    return this.changes.find(([revision, fact]) => revision > this.common && fact === name)?.[2] ?? now;
  }

  #of(address) {
    return this.#readings.get(cellKey(address)) ?? [];
  }
}
