// Sends the outbox whenever it can, and lets the open inspection catch up. Any step is safe to repeat, in any tab.

import { sendable as inTurn } from "./rearranging/order.js";
import { checkHoldings } from "./recovery/checking.js";
import { isCheckDue, isInDoubt } from "./recovery/marks.js";
import { sendFile } from "./sending/files.js";
import { sendReadings } from "./sending/readings.js";
import { sendFacts, sendStart, sendable } from "./sending/setup.js";
import { Interrupted } from "./server.js";

// A colleague calls a reading every second or two; one request for several spares the battery and the audit trail.
const GATHER_MS = 1000;
const POLL_MS = 8000;
const LONGEST_PAUSE_MS = 15_000;
// By kind of item. A sender is given all that waits in its lane, oldest first, and settles at least the first.
const WRITES = { start: sendStart, fact: sendFacts, reading: sendReadings, act: sendReadings };
const FILES = { file: sendFile, caption: sendFile, removal: sendFile };

const pauseAfter = (failures) => Math.min(250 * 2 ** failures, LONGEST_PAUSE_MS);

export class Sync extends EventTarget {
  // "connected", or what interrupts: "offline", "failing", "signedOut", "otherUser" or "wentBack".
  state = navigator.onLine ? "connected" : "offline";
  #timer;
  #due = Infinity;
  #running = false;
  #failures = 0;
  #isUploading = false;
  #uploadFailures = 0;
  #uploadsRestUntil = 0;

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

  #waiting(lane = { ...WRITES, ...FILES }) {
    return inTurn(sendable(this.outbox)).filter((item) => item.kind in lane && !item.isAsking);
  }

  async #run() {
    this.#running = true;
    this.#due = Infinity;
    let state = "connected";
    try {
      this.outbox.storeAgain();
      // Readings must not wait for a check that fails: the server refuses those that it cannot place.
      const failure = isInDoubt() && (await checkHoldings(this.outbox).catch((error) => error));
      // A signal that comes and goes is worth trying again soon.
      while (await this.#sendNext(WRITES)) this.#failures = 0;
      this.#upload();
      if (!document.hidden) await this.catchUp?.();
      if (failure) throw failure;
      if (isCheckDue()) await checkHoldings(this.outbox);
    } catch (error) {
      state = error instanceof Interrupted ? error.cause : "failing";
      if (!(error instanceof Interrupted)) reportError(error);
    }
    // The server has answered, so the comparison need not wait as long as the lost signal had made it.
    if (state === "wentBack" && this.state !== state) this.#failures = 0;
    this.#failures = state === "connected" ? 0 : this.#failures + 1;
    this.#running = false;
    const pauseMs = this.#failures ? pauseAfter(this.#failures) : POLL_MS;
    const asked = this.#failures || this.#waiting().length || this.#due < performance.now() ? this.#due : Infinity;
    this.#due = Infinity;
    this.soon(Math.max(0, Math.min(pauseMs, asked - performance.now())));
    this.state = state;
    this.dispatchEvent(new Event("change"));
  }

  // A photo may take minutes, so files have a lane of their own, and their troubles are not the readings'.
  async #upload() {
    if (this.#isUploading || performance.now() < this.#uploadsRestUntil) return;
    this.#isUploading = true;
    try {
      while (await this.#sendNext(FILES)) {
        this.#uploadFailures = 0;
        this.soon(0);
      }
    } catch (error) {
      if (!(error instanceof Interrupted)) reportError(error);
      this.#uploadFailures += 1;
      this.#uploadsRestUntil = performance.now() + pauseAfter(this.#uploadFailures);
      this.soon(pauseAfter(this.#uploadFailures) + 1);
    }
    this.#isUploading = false;
  }

  async #sendNext(lane) {
    const waiting = this.#waiting(lane);
    if (waiting.length) await lane[waiting[0].kind](this.outbox, waiting);
    return waiting.length > 0;
  }
}
