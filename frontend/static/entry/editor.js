// The typist's state: which cell is in hand, what has been typed into it, and what can be undone.

import { parse, valueLabel } from "./parse.js";
import { cellKey, fieldAt, placeIn } from "./places.js";
import { standing } from "./typing/replacing.js";
import { Wedge } from "./typing/wedge.js";
import { say } from "./words.js";

// For so many further readings, the dock still tells of a replacement.
const TOLD_FOR_STEPS = 3;

export class Editor extends EventTarget {
  active = null;
  // Where to go on with no cell in hand: the cell that last was, or the open grid. Neither once a sheet is ended.
  left = null;
  grid = null;
  // What rearranges readings, and settles a whole pass that is in conflict.
  acts = null;
  // The cell that was typed into before the latest.
  earlier = null;
  // The key of a cell that the page is going back to unasked, which is no leave to replace its value.
  returnsTo = null;
  // On the open sheet: {from, to} once a change of unit is confirmed, and by cell's key {was, value, step}.
  conversion = null;
  replacements = new Map();
  // {cell, seen, isStray, was} from the first key press until the value is written or given up.
  typing = null;
  // True from a key that moves to another cell until the page has caught up with it.
  isMoving = false;
  #latest = null;
  #interrupted = null;
  #undo = [];
  #redo = [];

  // `reveal` brings an address into view, on whichever sheet it is.
  constructor(book, reveal) {
    super();
    Object.assign(this, { book, reveal });
    this.wedge = new Wedge(this);
    if (performance.getEntriesByType("navigation")[0]?.type === "reload")
      this.returnsTo = cellKey({ row: "", ...placeIn(book.layout, location.hash) });
    addEventListener("hashchange", () => {
      this.commit();
      this.conversion = null;
      this.replacements.clear();
    });
    book.addEventListener("change", () => this.changed());
    document.addEventListener("visibilitychange", () => (document.hidden ? this.interrupt() : this.#resume()));
    addEventListener("pagehide", () => this.interrupt());
    for (const name of ["pointerdown", "keydown"]) addEventListener(name, () => this.#resume(), true);
    document.addEventListener("keydown", (event) => this.#shortcut(event));
  }

  changed() {
    this.dispatchEvent(new Event("change"));
  }

  activate(cell) {
    this.left = this.active ?? this.left;
    this.active = cell;
    if (cell) this.returnsTo = null;
    this.changed();
  }

  // What the cell held is noted now: a colleague's value that arrives during the typing has not been seen.
  typed(cell) {
    // Text can land in a cell without the focus leaving another.
    if (this.typing?.cell !== cell) this.commit();
    const isFirstKey = !this.typing;
    // Erasing first is as deliberate as going to the cell.
    const isStray = cell === this.active && cell.takesDigits && Boolean(cell.text) && !cell.mayBeReplaced;
    this.typing ??= { cell, seen: this.book.seen(cell.address), isStray, was: standing(this.book, cell.address) };
    const parsed = this.#parsed({ address: cell.address, text: cell.text, isStray: this.typing.isStray });
    this.book.outbox.noteTyping(this.book.draft(cell.address, parsed, this.typing.seen), this.typing.was);
    if (isFirstKey) this.dispatchEvent(new Event("typing"));
  }

  commit() {
    if (!this.typing) return;
    const { cell, seen, isStray } = this.typing;
    const { from, guesses } = parse(cell.field, cell.text, this.book.layout);
    const isAgreed = from && from === this.conversion?.from && cell.field.unit === this.conversion.to;
    this.enter([{ address: cell.address, text: isAgreed ? guesses[0] : cell.text, seen, isStray }]);
    cell.choose();
    if (cell !== this.#latest) [this.earlier, this.#latest] = [this.#latest, cell];
    this.abandon();
  }

  // The page may be closing, so the value is written. Unless the person comes back, the next page tells of it.
  interrupt() {
    if (!this.typing) return;
    const { cell, was } = this.typing;
    this.#resume();
    this.commit();
    const item = this.book.cell(cell.address).items.at(-1);
    if (!item || item.value === was) return;
    this.#interrupted = item;
    this.book.outbox.noteInterrupted(item, was);
  }

  #resume() {
    if (this.#interrupted) this.book.outbox.acknowledge(this.#interrupted);
    this.#interrupted = null;
  }

  abandon() {
    this.typing = null;
    this.book.outbox.noteTyping(null);
    this.changed();
  }

  // Each entry is {address, text, seen?, isStray?}. Together they are one step to undo.
  write(entries) {
    const step = this.#write(entries);
    if (step.length) this.record(step);
    return step;
  }

  // As `write`, for what is typed, pasted or timed: whatever it replaces is shown.
  enter(entries) {
    const { book } = this;
    const before = new Map(entries.map(({ address }) => [cellKey(address), standing(book, address)]));
    const step = this.write(entries);
    for (const change of step) {
      const key = cellKey(change.address);
      const was = before.get(key);
      if (!was || was === standing(book, change.address)) continue;
      change.from = was;
      this.replacements.set(key, { was, value: change.to, step });
    }
  }

  // What a cell held before the value that it has now, if that was replaced on this sheet.
  replaced(address) {
    const found = this.replacements.get(cellKey(address));
    return found?.value === this.book.cell(address).value && found.was;
  }

  get latestReplacement() {
    const steps = [...this.replacements.values()].map(({ step }) => step);
    return this.#undo.slice(-1 - TOLD_FOR_STEPS).filter((step) => steps.includes(step)).at(-1);
  }

  // A step is a list of changes, or a function that takes an act back and returns the function that does it again.
  record(step) {
    this.#undo.push(step);
    this.#redo = [];
  }

  // Undoes one step out of turn, and leaves the typist where they are.
  takeBack(step) {
    this.commit();
    this.#undo = this.#undo.filter((other) => other !== step);
    this.#restore(step);
    this.active?.choose("");
    this.changed();
  }

  get canUndo() {
    return Boolean(this.typing || this.#undo.length);
  }

  undo() {
    if (this.typing) this.abandon();
    else this.#reverse(this.#undo, this.#redo);
  }

  #reverse(from, to) {
    if (!from.length || !this.book.writable) return;
    const last = from.pop();
    const step = last.call ? last() : this.#restore(last);
    this.active?.choose("");
    this.conversion = null;
    if (step?.call || step?.length) to.push(step);
    if (!step?.[0]) return this.changed();
    this.returnsTo = cellKey(step[0].address);
    this.reveal(step[0].address);
    if (this.active?.key === this.returnsTo) this.returnsTo = null;
  }

  // A cell that someone else has changed since is left alone.
  #restore(step) {
    const untouched = step.filter((change) => this.book.cell(change.address).value === change.to);
    return this.#write(untouched.map((change) => ({ address: change.address, text: change.from })));
  }

  #write(entries) {
    const changeOf = (entry) => ({ address: entry.address, seen: entry.seen, ...this.#parsed(entry) });
    return this.book.write(entries.map(changeOf));
  }

  // A stray value waits as a question over the one that the cell holds.
  #parsed({ address, text, isStray }) {
    const field = fieldAt(this.book.layout, address);
    const { value, fault, guesses } = parse(field, text, this.book.layout);
    const old = isStray && value && !fault && standing(this.book, address);
    if (!old || old === value) return { value, fault, guesses };
    const labels = { old: valueLabel(field, old), value: valueLabel(field, value) };
    return { value, fault: say("occupied", labels), guesses: [value] };
  }

  #shortcut(event) {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (!["z", "y"].includes(key) || event.target.closest("dialog")) return;
    event.preventDefault();
    if (key === "z" && !event.shiftKey) this.undo();
    else if (!this.typing) this.#reverse(this.#redo, this.#undo);
  }
}
