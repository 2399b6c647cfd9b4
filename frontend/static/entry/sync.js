// Sends the outbox whenever it can, and lets the open inspection catch up. Any step is safe to repeat, in any tab.

import { Interrupted, Refusal, post } from "./server.js";

const BATCH = 100;
// A colleague calls a reading every second or two; one request for several spares the battery and the audit trail.
const GATHER_MS = 1000;
const POLL_MS = 8000;
const LONGEST_PAUSE_MS = 15_000;
const WRITE_KEYS = ["id", "sample", "sheet", "row", "column", "value", "base", "after", "reason"];

export class Sync extends EventTarget {
  // "connected", or what interrupts: "offline", "failing", "signedOut" or "otherUser".
  state = navigator.onLine ? "connected" : "offline";
  #timer;
  #due = Infinity;
  #running = false;
  #failures = 0;

  constructor(outbox, catchUp) {
    super();
    Object.assign(this, { outbox, catchUp });
  }

  start() {
    this.outbox.addEventListener("change", () => this.#waiting().length && !this.#failures && this.soon(GATHER_MS));
    for (const event of ["online", "offline", "focus"]) addEventListener(event, () => this.soon(0));
    document.addEventListener("visibilitychange", () => this.soon(0));
    this.tryAgain();
    return this;
  }

  // What was refused may be welcome now: the inspection may have been returned, or a role restored.
  // A file whose page died while asking for its caption goes without one.
  tryAgain() {
    this.retry((item) => item.isAsking || ["locked", "refused"].includes(item.status), { isAsking: false });
    this.soon(0);
  }

  retry(wanted, changes = {}) {
    this.outbox.change(
      this.outbox
        .unsent()
        .filter(wanted)
        .map((item) => ({ ...item, ...changes, status: "waiting" })),
    );
  }

  soon(pauseMs) {
    if (performance.now() + pauseMs >= this.#due) return;
    this.#due = performance.now() + pauseMs;
    clearTimeout(this.#timer);
    if (!this.#running) this.#timer = setTimeout(() => this.#run(), pauseMs);
  }

  #waiting() {
    return this.outbox.items.filter((item) => item.status === "waiting" && !item.isAsking);
  }

  async #run() {
    this.#running = true;
    this.#due = Infinity;
    let state = "connected";
    try {
      this.outbox.storeAgain();
      // Readings go first: they are small, and a photo may take minutes.
      for (let waiting; (waiting = this.#waiting()).length;) {
        const reading = waiting.find((item) => item.kind === "reading");
        if (reading) await this.#sendReadings(waiting.filter((item) => item.url === reading.url).slice(0, BATCH));
        else await this.#sendFile(waiting[0]);
        // A signal that comes and goes is worth trying again soon.
        this.#failures = 0;
      }
      if (!document.hidden) await this.catchUp?.();
    } catch (error) {
      state = error instanceof Interrupted ? error.cause : "failing";
      if (!(error instanceof Interrupted)) reportError(error);
    }
    this.#failures = state === "connected" ? 0 : this.#failures + 1;
    this.#running = false;
    const pauseMs = this.#failures ? Math.min(250 * 2 ** this.#failures, LONGEST_PAUSE_MS) : POLL_MS;
    const asked = this.#failures || this.#waiting().length || this.#due < performance.now() ? this.#due : Infinity;
    this.#due = Infinity;
    this.soon(Math.max(0, Math.min(pauseMs, asked - performance.now())));
    this.state = state;
    this.dispatchEvent(new Event("change"));
  }

  async #sendReadings(batch) {
    let answer;
    try {
      const writes = batch.map((item) => Object.fromEntries(WRITE_KEYS.map((key) => [key, item[key]])));
      answer = await post(batch[0].url, { writes });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (![400, 413].includes(error.status) || batch.length === 1) return this.#refuse(batch, error);
      // One malformed write must not hold back the rest.
      const half = batch.length >> 1;
      await this.#sendReadings(batch.slice(0, half));
      return this.#sendReadings(batch.slice(half));
    }
    const items = new Map(this.outbox.items.map((item) => [item.id, item]));
    const changed = new Map();
    const overtaken = [];
    for (const { id, outcome, message, stored } of answer.outcomes) {
      // The person may have replaced or discarded it meanwhile.
      if (!items.has(id)) continue;
      const item = { ...items.get(id), status: outcome, message, stored, revision: answer.revision };
      items.set(id, item);
      changed.set(id, item);
      if (outcome !== "saved") continue;
      // A page that died may have left behind a conflict that this write has settled.
      overtaken.push(...item.replaces.map((settled) => items.get(settled)).filter(Boolean));
      for (let earlier = item; (earlier = items.get(earlier.after));) {
        if (earlier.status !== "saved") overtaken.push(earlier);
      }
    }
    this.outbox.change(
      [...changed.values()].filter((item) => !overtaken.includes(item)),
      overtaken,
    );
  }

  async #sendFile(item) {
    const form = new FormData();
    if (item.kind === "file") {
      for (const key of ["id", "sample", "sheet", "row", "column", "caption"]) form.set(key, item[key]);
      form.set("file", item.blob, item.name);
    }
    try {
      const stored = await post(item.url, item.kind === "file" ? form : { reason: item.reason });
      this.outbox.change([{ ...item, status: "saved", revision: stored.revision }]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#refuse([item], error);
    }
  }

  #refuse(items, { code, message }) {
    const status = ["locked", "needs_reason", "invalid"].includes(code) ? code : "refused";
    const kept = items.map(({ id }) => this.outbox.find(id)).filter(Boolean);
    this.outbox.change(kept.map((item) => ({ ...item, status, message })));
  }
}
