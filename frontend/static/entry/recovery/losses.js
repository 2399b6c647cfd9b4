// What the server has lost of one inspection, as items for the outbox.
//
// The person's own items go again as they were, in their order and with their ids. Whatever else a lost copy showed is
// `copied`: the device saw it, but did not write it.

import { newId } from "../outbox.js";
import { choiceLabel } from "../parse.js";
import { cellKey, cellLabel, fieldAt, hashOf, placeOf, tableLabel } from "../places.js";
import { isAct } from "../rearranging/order.js";
import { addressOf, touches } from "../rearranging/scope.js";
import { factLink } from "../starting/facts.js";
import { say } from "../words.js";
import { markOf } from "./marks.js";
import { cellsOf } from "./parting.js";

const ANSWER = "ack revision stored code message shared displaced destination placed twin".split(" ");
const unanswered = (item) => Object.fromEntries(Object.entries(item).filter(([key]) => !ANSWER.includes(key)));
const isReading = ({ kind }) => kind === "reading";
const byOrder = (a, b) => a.order - b.order;

export class Losses {
  // `fresh` is the server's copy, `copies` those that it has lost, oldest first, `sent` what it once stored.
  constructor(parting, fresh, copies, sent, unsent) {
    Object.assign(this, { parting, fresh, copies, unsent, layout: copies.at(-1)?.layout ?? fresh.layout });
    const lost = sent.filter((item) => item.kind !== "start" && parting.isLost(item) && !parting.ids.has(item.id));
    this.own = lost.sort(byOrder);
    // What a copy showed comes after the person's lost work, and before what they did next.
    this.order = (this.own.at(-1)?.order ?? (unsent[0]?.order ?? Date.now()) - 1) + 0.25;
  }

  // The lost items, and those in the outbox that rested on something lost, all based on what the server has.
  items() {
    const lost = [...this.#cells(), ...this.#facts(), ...this.#files(), ...this.#series()];
    const offered = lost.map((item) => ({ ...unanswered(item), status: "lost", message: say("onDevice") }));
    const stale = new Set(offered.map(({ id }) => id));
    const [lastWrites, acts, items] = [new Map(), [], []];
    for (const item of [...offered, ...this.unsent].sort(byOrder)) {
      const isStale = stale.has(item.id) || stale.has(item.after) || !this.parting.knows(markOf(item));
      if (isStale) stale.add(item.id);
      const based = isStale ? this.#rebased(item) : { ...item, ack: undefined };
      if (isReading(item) && isStale) {
        based.after = lastWrites.get(cellKey(item)) ?? item.after;
        based.follows = acts.filter((act) => touches(this.layout, act, item)).at(-1)?.id ?? item.follows;
      }
      if (isReading(item)) lastWrites.set(cellKey(item), item.id);
      if (isAct(item)) acts.push(item);
      const isUnmade = !this.parting.snapshot;
      const link = isUnmade ? item.link.replace(/^[^#]*/, this.fresh.layout.urls.page) : item.link;
      items.push({ ...based, link, mark: this.fresh.mark });
    }
    return items;
  }

  #rebased(item) {
    const { parting } = this;
    // The server decides anew what it had refused.
    const isRefused = ["conflict", "locked", "refused"].includes(item.status);
    const based = isRefused ? { ...unanswered(item), status: "waiting" } : { ...item, ack: undefined };
    if (!("base" in item)) return based;
    const now = isReading(item) && parting.now(item);
    // The value that the person replaced is no surprise to them, whoever has sent it again.
    const seen = now && now.value && now.value === item.over && item.status !== "conflict" ? now.revision : 0;
    const base = Math.max(Math.min(item.base, parting.common), seen);
    return { ...based, base, theirs: now?.revision > base && now.value !== item.value && now.value };
  }

  #made(fields, place) {
    const { id: inspection, number, model, urls } = this.layout;
    const about = { inspection, title: `${number} ${model}`, link: urls.page + place, at: new Date().toISOString() };
    return { id: newId(), order: this.order, reason: "", ...about, ...fields };
  }

  #copied({ value, author, ...cell }, over, more) {
    const { layout } = this;
    const [address, field] = [addressOf(cell), fieldAt(layout, cell)];
    const shown = { label: cellLabel(layout, address), shown: choiceLabel(field, value) ?? value, unit: field.unit };
    const basis = { base: this.parting.common, after: null, replaces: [], over, copied: author || say("somebody") };
    const item = { kind: "reading", url: layout.urls.readings, ...address, value, ...shown, ...basis, ...more };
    return this.#made(item, hashOf(placeOf(layout, address)));
  }

  // Plays the person's own writes over the cells as they stood. Where an act or a copy saw otherwise, another hand
  // was at work.
  #cells() {
    const { parting } = this;
    const cells = parting.cellsThen();
    const valueAt = (address) => cells.get(cellKey(address))?.value ?? "";
    const shown = new Map(this.copies.flatMap((copy) => cellsOf(copy).map((cell) => [cellKey(cell), cell])));
    const writes = this.own.filter((item) => isReading(item) || isAct(item));
    const items = [];
    for (const item of writes) {
      for (const seen of isAct(item) ? item.saw.filter((cell) => cell.value !== valueAt(cell)) : []) {
        const moved = item.writes.find(({ origin }) => origin && cellKey(origin) === cellKey(seen));
        const { author } = shown.get(cellKey(moved ?? seen)) ?? {};
        items.push(this.#copied({ ...seen, author }, valueAt(seen), { order: item.order - 0.5 }));
        cells.set(cellKey(seen), seen);
      }
      items.push(item);
      for (const write of item.writes ?? [item]) cells.set(cellKey(write), { ...write, by: item });
    }
    const newest = this.copies.at(-1);
    const isLong = ({ sample, sheet }) =>
      [newest, this.fresh].some(({ series }) => series.some((part) => part.sample === sample && part.sheet === sheet));
    for (const [key, { by, ...cell }] of newest ? new Map([...shown, ...cells]) : []) {
      // A whole copy leaves out the cells that were cleared.
      const seen = shown.get(key) ?? { ...addressOf(cell), value: "" };
      const isLater = by?.revision > newest.revision || (!by && cell.revision > newest.revision && !shown.has(key));
      const isStored = !by && (parting.had(seen) || parting.now(cell).value === seen.value);
      if (seen.value === valueAt(cell) || isLater || isStored || (!shown.has(key) && isLong(cell))) continue;
      // A copy that is older than marks comes with no record of what was sent, so its names must do.
      const isOwn = !newest.mark && seen.author === this.layout.user.name;
      items.push(this.#copied(seen, valueAt(cell), isOwn && { copied: undefined }));
    }
    if (items.some(isAct)) return items;
    // With no act between them, only a cell's last value matters, and who gave it.
    const last = new Map(items.map((item) => [cellKey(item), item]));
    return items.filter((item) => {
      const final = last.get(cellKey(item));
      return final.value !== parting.now(item).value && (item === final || writes.includes(final));
    });
  }

  #facts() {
    const { parting, layout } = this;
    const newest = this.copies.at(-1);
    const edits = this.own.filter(({ kind }) => kind === "fact");
    // A new start has the copy's facts in it.
    if (!parting.snapshot) return edits.filter(({ revision }) => revision > (newest?.revision ?? 0));
    const stored = this.fresh.layout.facts;
    const finals = new Map(edits.map((edit) => [edit.fact, edit]));
    const items = edits.filter(({ fact }) => finals.get(fact).value !== (stored[fact] ?? ""));
    for (const fact of newest && layout.facts ? Object.keys({ ...layout.facts, ...stored }) : []) {
      const [value, now, edit] = [layout.facts[fact] ?? "", stored[fact] ?? "", finals.get(fact)];
      const was = edit?.value ?? parting.factThen(fact, now);
      if (value === was || value === now || edit?.revision > newest.revision) continue;
      const label = layout.form.flatMap(({ fields }) => fields).find(({ name }) => name === fact)?.label ?? fact;
      const item = {
        kind: "fact",
        url: layout.urls.facts,
        fact,
        value,
        was,
        base: parting.common,
        label,
        shown: value,
      };
      items.push(this.#made({ ...item, copied: say("somebody") }, factLink(fact)));
    }
    return items;
  }

  #missing(shown, fields) {
    return this.#made({ kind: "missing", label: say("files"), shown, ...fields }, hashOf({ sheet: "@files" }));
  }

  #files() {
    const { parting, fresh, own } = this;
    const removed = new Set(own.filter(({ kind }) => kind === "removal").map(({ file }) => file));
    const files = own.filter(({ kind, id }) => kind === "file" && !removed.has(id));
    const whole = files.filter(({ blob }) => blob);
    const attached = new Set(fresh.attachments.map(({ id }) => id));
    const exists = (id) => attached.has(id) || whole.some((file) => file.id === id);
    const said = own.filter(({ kind, file }) => ["caption", "removal"].includes(kind) && exists(file));
    const seen = new Map([...files, ...this.copies.flatMap((copy) => copy.attachments)].map((file) => [file.id, file]));
    const isAccountedFor = (id) =>
      [exists(id), parting.ids.has(id), removed.has(id)].includes(true) || this.unsent.some((item) => item.id === id);
    const newest = this.copies.at(-1);
    const isBack = ({ id, revision }) =>
      newest && revision <= Math.min(parting.common, newest.revision) && !seen.has(id) && !removed.has(id);
    return [
      ...whole,
      ...said,
      ...[...seen.values()]
        .filter(({ id }) => !isAccountedFor(id))
        .map(({ id, name, caption, added_by }) =>
          this.#missing(caption ? `${name}: ${caption}` : name, { id, name, author: added_by }),
        ),
      ...fresh.attachments.filter(isBack).map(({ name }) => this.#missing(`${say("remove")}: ${name}`)),
    ];
  }

  #series() {
    const rowsIn = ({ series }, { sample, sheet, condition, group }) =>
      series.find(
        (part) => `${[part.sample, part.sheet, part.condition, part.group]}` === `${[sample, sheet, condition, group]}`,
      )?.rows ?? 0;
    const short = this.copies.at(-1)?.series.filter((part) => rowsIn(this.fresh, part) < part.rows) ?? [];
    return short.map((part) =>
      this.#missing(say("lostSeries", { count: part.rows }), { label: tableLabel(this.layout, part) }),
    );
  }
}
