// What this user has written on this device, until the server's copy of the inspection shows it.
//
// An item is a reading, a file or a file's removal. Its status is "waiting", "saved", or what holds it back.
// One that the server has lost is "lost" until the person decides, and "declined" if they only want it kept.
// A new reading is first noted in localStorage, which is synchronous and so survives a tab that closes at once, and the
// note is dropped when IndexedDB has it on disk. If both fail, the item lives in memory and `isAtRisk` says so.
// A later change of status needs no note: were it lost, the item would only be sent again.

import { transact } from "./database.js";
import { isDisputed } from "./rearranging/order.js";
import { keepCopy, keepSent } from "./recovery/keeping.js";
import { recallAll, remember, user } from "./settings.js";

// crypto.randomUUID does not exist on plain http.
export function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

const JOURNAL = `${user}.journal.`;
const TYPING = `${user}.typing.`;
const RECOVERED = `${user}.recovered.`;

class Outbox extends EventTarget {
  items = [];
  declined = [];
  // Readings that were being typed when a page closed or died, until the person has looked at them.
  recovered = [];
  // The open inspection. Another tab may fetch a newer copy of it and drop what that shows, so both are read together.
  follower = null;
  // By id, each change that IndexedDB has not confirmed: {item, isNew, noted, failed}, with no item for a removal.
  #unconfirmed = new Map();
  #tabs = new BroadcastChannel(`tilth-${user}`);
  #tab = newId();

  async open() {
    this.#tabs.onmessage = () => this.reload();
    await this.reload();
    const drafts = recallAll(TYPING);
    for (const { tab, item, was } of drafts) {
      if (!this.find(item.id)) this.change([item]);
      if (this.noteInterrupted(item, was)) remember(TYPING + tab, null);
    }
    this.recovered = recallAll(RECOVERED);
    addEventListener(
      "beforeunload",
      (event) => this.unsent().some((item) => this.isAtRisk(item)) && event.preventDefault(),
    );
    return this;
  }

  async reload() {
    const reading = transact("readonly", ({ outbox, held }) => [
      outbox.getAll(),
      this.follower && held.get(this.follower.id),
    ]);
    const [stored, copy] = await reading.catch(() => []);
    if (copy?.result) this.follower.adopt(copy.result);
    this.#show(stored?.result);
    // The notes of other pages, which may have closed before IndexedDB had their readings.
    const notes = recallAll(JOURNAL).filter(({ id }) => !this.#unconfirmed.has(id));
    for (const { id } of notes) if (this.find(id)) remember(JOURNAL + id, null);
    this.change(notes.filter(({ id }) => !this.find(id)));
  }

  // `was` is the reading that the typing replaced.
  noteInterrupted(item, was) {
    return remember(RECOVERED + item.id, { ...item, was });
  }

  acknowledge(item) {
    remember(RECOVERED + item.id, null);
    this.recovered = this.recovered.filter((other) => other !== item);
  }

  find(id) {
    return this.items.find((item) => item.id === id);
  }

  unsent(inspection) {
    return this.items.filter((item) => item.status !== "saved" && (!inspection || item.inspection === inspection));
  }

  isAtRisk(item) {
    const change = this.#unconfirmed.get(item.id);
    return Boolean(change?.failed && change.isNew && !change.noted);
  }

  // A new item, not yet in the outbox. `order` rises even if the clock is set back.
  make(fields) {
    const order = Math.max(Date.now(), this.lastOrder + 1);
    this.lastOrder = order;
    return { id: newId(), order, at: new Date().toISOString(), status: "waiting", ...fields };
  }

  // What a cell holds between two key presses; null once it is written or given up.
  noteTyping(item, was) {
    remember(TYPING + this.#tab, item && { tab: this.#tab, item, was });
  }

  // Takes effect at once. The promise is kept when IndexedDB has answered.
  change(put, drop = []) {
    if (!put.length && !drop.length) return;
    remember(`${user}.entered`, true);
    for (const item of put) {
      const isNew = item.isRevived || (this.#unconfirmed.get(item.id)?.isNew ?? !this.find(item.id));
      this.#unconfirmed.set(item.id, { item, isNew, noted: isNew && !item.blob && remember(JOURNAL + item.id, item) });
    }
    for (const { id } of drop) {
      this.#unconfirmed.set(id, {});
      remember(JOURNAL + id, null);
    }
    const stored = this.#store([...put, ...drop].map(({ id }) => id));
    this.#show();
    return stored;
  }

  storeAgain() {
    const failed = [...this.#unconfirmed].filter(([, change]) => change.failed);
    if (failed.length) this.#store(failed.map(([id]) => id));
  }

  // Keep a newer copy of an inspection, and in the same transaction let go of the items that it has overtaken.
  // `isChecked` says that the server, in giving it, confirmed the marks of the last copy and of the items.
  async hold(copy, isChecked) {
    await transact("readwrite", (stores) => {
      keepCopy(stores, copy, isChecked);
      for (const item of this.items) {
        const isShown = item.inspection === copy.id && item.status === "saved" && item.revision <= copy.revision;
        if (isShown && !isDisputed(item, this.items)) keepSent(stores, item, isChecked);
      }
    });
    await this.announce();
  }

  // After a change that went straight to the disk.
  announce() {
    this.#tabs.postMessage(null);
    return this.reload();
  }

  async #store(ids) {
    const changes = ids.map((id) => [id, this.#unconfirmed.get(id)]);
    let isBehind = false;
    const stored = await transact("readwrite", ({ outbox }) => {
      for (const [id, { item, isNew }] of changes) {
        if (!item) outbox.delete(id);
        else if (isNew) outbox.put(item);
        // A late answer must not bring back what another tab has settled.
        else outbox.getKey(id).onsuccess = ({ target }) => (target.result ? outbox.put(item) : (isBehind = true));
      }
    }).then(
      () => true,
      () => false,
    );
    for (const [id, change] of changes) {
      if (this.#unconfirmed.get(id) !== change) continue;
      change.failed = !stored;
      if (stored) {
        this.#unconfirmed.delete(id);
        if (change.isNew) remember(JOURNAL + id, null);
      }
    }
    this.#tabs.postMessage(null);
    if (isBehind) await this.reload();
    else if (!stored || changes.some(([, change]) => change.isNew && !change.noted)) this.#show();
  }

  #show(items = [...this.items, ...this.declined]) {
    const byId = new Map(items.map((item) => [item.id, item]));
    for (const [id, { item }] of this.#unconfirmed) item ? byId.set(id, item) : byId.delete(id);
    const all = [...byId.values()].sort((a, b) => a.order - b.order);
    [this.declined, this.items] = [true, false].map((is) => all.filter(({ status }) => (status === "declined") === is));
    this.lastOrder = Math.max(this.lastOrder ?? 0, this.items.at(-1)?.order ?? 0);
    this.dispatchEvent(new Event("change"));
  }
}

export const opened = user ? new Outbox().open() : null;
