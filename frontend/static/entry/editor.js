// The typist's state: which cell is in hand, what has been typed into it, and what can be undone.

import { parse } from "./parse.js";
import { fieldAt } from "./places.js";

export class Editor extends EventTarget {
  active = null;
  // {cell, seen} from the first key press until the value is written or given up.
  typing = null;
  // True from a key that moves to another cell until the page has caught up with it.
  isMoving = false;
  #undo = [];
  #redo = [];

  // `reveal` brings an address into view, on whichever sheet it is.
  constructor(book, reveal) {
    super();
    Object.assign(this, { book, reveal });
    book.addEventListener("change", () => this.changed());
    document.addEventListener("visibilitychange", () => this.commit());
    addEventListener("pagehide", () => this.commit());
    document.addEventListener("keydown", (event) => this.#shortcut(event));
  }

  changed() {
    this.dispatchEvent(new Event("change"));
  }

  activate(cell) {
    this.active = cell;
    this.changed();
  }

  // What the cell held is noted now: a colleague's value that arrives during the typing has not been seen.
  typed(cell) {
    // Text can land in a cell without the focus leaving another.
    if (this.typing?.cell !== cell) this.commit();
    const isFirstKey = !this.typing;
    this.typing ??= { cell, seen: this.book.seen(cell.address) };
    this.book.outbox.noteTyping(this.book.draft(cell.address, this.#parsed(cell.address, cell.text), this.typing.seen));
    if (isFirstKey) this.dispatchEvent(new Event("typing"));
  }

  commit() {
    if (!this.typing) return;
    const { cell, seen } = this.typing;
    this.write([{ address: cell.address, text: cell.text, seen }]);
    this.abandon();
  }

  abandon() {
    this.typing = null;
    this.book.outbox.noteTyping(null);
    this.changed();
  }

  // Each entry is {address, text, seen?}. Together they are one step to undo.
  write(entries) {
    const step = this.#write(entries);
    if (!step.length) return;
    this.#undo.push(step);
    this.#redo = [];
  }

  get canUndo() {
    return Boolean(this.typing || this.#undo.length);
  }

  undo() {
    if (this.typing) this.abandon();
    else this.#reverse(this.#undo, this.#redo);
  }

  // A cell that someone else has changed since is left alone.
  #reverse(from, to) {
    if (!from.length || !this.book.writable) return;
    const untouched = from.pop().filter((change) => this.book.cell(change.address).value === change.to);
    const step = this.#write(untouched.map((change) => ({ address: change.address, text: change.from })));
    if (!step.length) return this.changed();
    to.push(step);
    this.reveal(step[0].address);
  }

  #write(entries) {
    return this.book.write(
      entries.map(({ address, text, seen }) => ({ address, seen, ...this.#parsed(address, text) })),
    );
  }

  #parsed(address, text) {
    return parse(fieldAt(this.book.layout, address), text, this.book.layout);
  }

  #shortcut(event) {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (!["z", "y"].includes(key) || event.target.closest("dialog")) return;
    event.preventDefault();
    if (key === "z" && !event.shiftKey) this.undo();
    else if (!this.typing) this.#reverse(this.#redo, this.#undo);
  }
}
