// Calipers and balances that act as keyboards. They send a value and its ending whether or not a cell is ready for it.

import { recall, remember, user } from "../settings.js";

// No hand presses Enter twice within the first, or keeps up the second as its pace between keys.
const ECHO_MS = 80;
const MACHINE_PACE_MS = 60;
// An instrument has said all it has to say after this long.
const BURST_MS = 600;
const TAKES_TEXT = "textarea, select, input:not([type=checkbox]):not([type=radio]):not([type=file])";

export class Wedge {
  // The keys since the last ending: {text, began, at, isLoose}. They are loose if no cell is taking them.
  #burst = null;
  // When the last value ended, and how long after that a second ending would be the instrument's.
  #ended = null;
  // Values in a row that came with one ending; 0 once one came with two.
  #singles = null;
  // When an ending was last taken for the instrument's, which may send a third.
  #echoedAt;
  // While an instrument's value is being led to a cell.
  #isFeeding = false;

  constructor(editor) {
    this.editor = editor;
    this.key = `${user}.unplaced.${editor.book.id}`;
    document.addEventListener("keydown", (event) => this.#pressed(event), true);
    for (const name of ["pointerdown", "hashchange"])
      addEventListener(name, () => (this.#burst = this.#ended = this.#singles = null), true);
  }

  // Values that came while no cell could take them. They stay on the device until a person places or discards them.
  get unplaced() {
    return recall(this.key) ?? this.unsaved ?? [];
  }

  set unplaced(texts) {
    this.unsaved = remember(this.key, texts.length ? texts : null) ? null : texts;
    this.editor.changed();
  }

  // Whether the move that is being made is for an instrument, which cannot see where its next value will land.
  get isDriving() {
    return this.#isFeeding || Boolean(this.#ended?.isMachine);
  }

  // From the cell in hand on, as if they were sent now.
  place() {
    const { editor } = this;
    while (this.unplaced.length && editor.active?.takesDigits && editor.active.isEmpty) {
      const [text, ...rest] = this.unplaced;
      const cell = editor.active;
      cell.control.value = text;
      editor.typed(cell);
      this.#feedOn(cell);
      this.unplaced = rest;
    }
  }

  #feedOn(cell) {
    this.#isFeeding = true;
    cell.move("next");
    this.#isFeeding = false;
  }

  #pressed(event) {
    const { key, ctrlKey, altKey, metaKey, shiftKey, isComposing } = event;
    if (!key || !this.editor.book.writable || isComposing || altKey || metaKey) return;
    // Some send a line feed as Ctrl+J, which a browser takes for its list of downloads.
    if (ctrlKey) {
      if (key === "j" && event.timeStamp - this.#ended?.at < BURST_MS) swallow(event);
    } else if (key === "Enter" || (key === "Tab" && !shiftKey)) this.#ending(event);
    else if (key.length === 1) this.#character(event);
    else if (key !== "Shift") this.#ended = this.#burst = null;
  }

  #character(event) {
    const { key, target, timeStamp: at } = event;
    if (!(at - this.#burst?.at < BURST_MS)) this.#burst = { text: "", began: at };
    const burst = Object.assign(this.#burst, { at });
    const before = burst.text;
    burst.text += key;
    if (target.matches(TAKES_TEXT)) return;
    // A balance may open with a sign or letters, which mean nothing until a digit follows. A lone space is a click.
    if (before) event.preventDefault();
    if (!/\d/.test(burst.text)) return;
    const cell = !burst.isLoose && this.#resume(target);
    swallow(event);
    if (cell) {
      cell.control.value = burst.text.trimStart();
      this.editor.typed(cell);
    } else {
      this.unplaced = [...this.unplaced.slice(0, burst.isLoose ? -1 : undefined), burst.text.trim()];
      burst.isLoose = true;
    }
  }

  // Where the work was left off. Nothing is guessed past the end of a sheet, in a dialog, or on a choice.
  #resume(target) {
    const { editor } = this;
    const { left, grid } = editor;
    if (editor.active || target.closest(".onward, dialog") || this.unplaced.length) return null;
    if (left?.element.isConnected && left.takesDigits && !left.element.closest(".form-head")) {
      left.focus();
      if (!left.isEmpty) this.#feedOn(left);
    } else if (grid?.element.isConnected) grid.plan.open({});
    return editor.active?.takesDigits && editor.active.isEmpty && editor.active;
  }

  #ending(event) {
    const { timeStamp: at, repeat, key } = event;
    const [burst, ended] = [this.#burst, this.#ended];
    const { active, typing } = this.editor;
    this.#burst = this.#ended = null;
    if (typing || burst?.isLoose) {
      const isMachine = burst && (at - burst.began) / burst.text.length < MACHINE_PACE_MS;
      if (ended) this.#singles += 1;
      this.#ended = { at, isMachine, wait: isMachine || (this.#singles === 0 && !ended) ? BURST_MS : ECHO_MS };
      if (!typing) swallow(event);
      else if (key === "Tab" && active?.guide.tabsAlong?.(active)) passOverFilledCells();
      return;
    }
    // An instrument ends every value alike, so after several single endings a second one is the person's.
    const isPersons = this.#singles >= 3 && active?.guide.nextLabel?.(active);
    if ((at - ended?.at < ended?.wait && !isPersons) || at - this.#echoedAt < ECHO_MS) {
      this.#singles = 0;
      this.#echoedAt = at;
      swallow(event);
    } else if (repeat && key === "Enter") swallow(event);
    else if (key === "Tab") passOverFilledCells();
  }
}

function swallow(event) {
  event.preventDefault();
  event.stopPropagation();
}

// For this one Tab, so that Shift+Tab still goes back to a reading.
function passOverFilledCells() {
  const filled = [...document.querySelectorAll("input[data-cell], select[data-cell]")].filter(({ value }) => value);
  for (const control of filled) control.tabIndex = -1;
  const restore = () => filled.forEach((control) => control.removeAttribute("tabindex"));
  document.addEventListener("focusin", restore, { once: true });
  setTimeout(restore);
}
