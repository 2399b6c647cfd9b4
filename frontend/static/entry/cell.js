// One value on the page: its control, the mark of where it is stored, and the note beside it.

import { button, h, holdStill, redraw, setAttribute, touch } from "./dom.js";
import { choiceLabel, choicesOf, isNumeric, parseBlock, valueLabel } from "./parse.js";
import { cellKey, fieldAt } from "./places.js";
import { conversionNote, occupiedNote, waitingUnit } from "./typing/replacing.js";
import { dotted, say } from "./words.js";

const DIRECTIONS = { ArrowUp: "up", ArrowDown: "down", ArrowLeft: "left", ArrowRight: "right" };
let made = 0;

// A guide knows a cell's neighbours: move(cell, direction), and perhaps paste(cell, lines) and summary(cell).
export class Cell {
  // The value that the person came to, and so may type over.
  #chosen = "";

  constructor(editor, address, { label, guide, compact }) {
    Object.assign(this, {
      editor,
      address,
      label,
      guide,
      key: cellKey(address),
      field: fieldAt(editor.book.layout, address),
    });
    this.choices = choicesOf(this.field);
    this.takesDigits = isNumeric(this.field) || this.field.type === "date";
    this.note = h(".note", { id: `note-${++made}`, role: "status" });
    if (!this.choices) this.control = this.#input();
    else this.control = compact || this.choices.length > 5 ? this.#select() : this.#buttons();
    const attributes = {
      id: `cell-${made}`,
      "data-cell": this.key,
      "aria-label": label,
      "aria-describedby": this.note.id,
    };
    for (const [name, value] of Object.entries(attributes)) this.control.setAttribute(name, value);
    const listeners = {
      onfocusin: () => this.#entered(),
      onfocusout: () => this.#left(),
      onpointerdown: () => this.choose(),
      onkeydown: (event) => this.#pressed(event),
    };
    this.element = h(".cell", listeners, this.control);
  }

  get text() {
    return this.control.value;
  }

  // Empty while the cell holds text that could not be read.
  get value() {
    const { value, items } = this.editor.book.cell(this.address);
    return items.at(-1)?.status === "invalid" ? "" : value;
  }

  // Also while the erasing of its value is still to be sent.
  get isEmpty() {
    const { value, state } = this.editor.book.cell(this.address);
    return !value && state !== "problem";
  }

  get mayBeReplaced() {
    return this.isEmpty || this.editor.book.cell(this.address).value === this.#chosen;
  }

  choose(value = this.editor.book.cell(this.address).value) {
    this.#chosen = value;
  }

  write(text) {
    this.editor.commit();
    this.editor.write([{ address: this.address, text }]);
  }

  focus() {
    const target =
      this.control.querySelector("[aria-pressed=true]") ?? this.control.querySelector("button") ?? this.control;
    target.focus({ preventScroll: true });
    requestAnimationFrame(() => this.bringIntoView());
  }

  bringIntoView() {
    this.element.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  // Whatever its guide, "next" passes over filled cells.
  move(direction) {
    const { editor } = this;
    editor.isMoving = true;
    editor.commit();
    this.guide.move(this, direction);
    for (let from = this; direction === "next" && editor.book.writable && editor.active?.isEmpty === false; ) {
      editor.active.choose("");
      if (editor.active === from) break;
      from = editor.active;
      from.guide.move(from, direction);
    }
    if (!editor.active) editor.left = editor.grid = null;
    editor.changed();
  }

  // A trouble in storing the value comes before any advice. Returns the note that is shown.
  refresh(advice) {
    const { book, typing } = this.editor;
    const held = book.cell(this.address);
    const isTyping = typing?.cell === this;
    const note = held.state === "problem" ? this.#problem(held) : advice;
    if (!isTyping) this.#show(held.value);
    // A narrow column must never cut off a digit.
    this.control.style.setProperty("--length", Math.min(held.value.length, 14));
    const where =
      held.state === "server"
        ? dotted(say("onServer"), held.stored.author)
        : held.state === "device" && say("onDevice");
    setAttribute(this.element, "data-state", isTyping ? "typing" : held.state);
    setAttribute(this.element, "data-was", this.editor.replaced(this.address));
    setAttribute(this.element, "data-tone", note?.tone);
    setAttribute(this.control, "title", where);
    setAttribute(this.control, "aria-invalid", note?.tone === "error" && !this.choices && "true");
    redraw(this.note, note ?? null, drawNote);
    return note;
  }

  #input() {
    const { book } = this.editor;
    const oninput = ({ data, inputType }) => {
      // Through an input method, an instrument's Tab comes as text and not as a key.
      const isEnded = this.takesDigits && inputType === "insertText" && data?.endsWith("\t");
      if (isEnded && data === "\t" && !this.editor.typing) return this.#show(this.editor.book.cell(this.address).value);
      setAttribute(this.element, "data-state", "typing");
      this.editor.typed(this);
      if (isEnded) this.move("next");
    };
    const placeholder = !this.field.askedWhen && this.field.default && `(${this.field.default})`;
    return h(this.takesDigits ? "input.digits" : "input", {
      ...{ autocomplete: "off", enterkeyhint: "next", readonly: !book.writable, placeholder },
      ...{ inputmode: this.takesDigits && touch.matches && "none", oninput, onpaste: (event) => this.#pasted(event) },
    });
  }

  #select() {
    const usual = !this.field.askedWhen && choiceLabel(this.field, this.field.default);
    const options = [["", usual ? `(${usual})` : ""], ...this.choices].map(([value, label]) =>
      h("option", { value }, label),
    );
    const onchange = () => this.editor.enter([{ address: this.address, text: this.text }]);
    return h("select", { disabled: !this.editor.book.writable, onchange }, options);
  }

  // Pressing the chosen one again takes the choice back. From the keyboard, a choice also moves on.
  #buttons() {
    const onclick = ({ currentTarget, detail }) => {
      const { value } = currentTarget;
      currentTarget.focus({ preventScroll: true });
      this.write(value === this.value && detail ? "" : value);
      if (!detail) this.move("next");
    };
    const disabled = !this.editor.book.writable;
    const buttons = this.choices.map(([value, label]) =>
      h("button", { type: "button", value, disabled, onclick }, label),
    );
    return h(
      `.options${this.field.type === "check" ? ".conformity" : ""}`,
      { role: "group", onmousedown: holdStill },
      buttons,
    );
  }

  #show(value) {
    if (this.control.matches(".options")) {
      for (const option of this.control.children) setAttribute(option, "aria-pressed", String(option.value === value));
    } else if (this.control.value !== value) {
      this.control.value = value;
      if (this.control === document.activeElement) this.control.select?.();
    }
  }

  #entered() {
    // Back from another window, the person goes on where they were.
    if (this.editor.active === this) return;
    if (this.takesDigits) this.control.select();
    this.choose(this.editor.returnsTo === this.key ? "" : undefined);
    this.editor.activate(this);
  }

  #left() {
    // The focus stays in the cell when it is the window that loses it.
    if (this.element.contains(document.activeElement)) return this.editor.interrupt();
    this.editor.commit();
    this.editor.activate(null);
  }

  #pressed(event) {
    const { key, target, shiftKey, altKey, ctrlKey, metaKey, isComposing } = event;
    if (isComposing || altKey || ctrlKey || metaKey) return;
    const direction = DIRECTIONS[key];
    const isSideways = direction === "left" || direction === "right";
    if (key === "Escape") return this.editor.abandon();
    if (target.matches("button")) {
      if (isSideways) target[direction === "left" ? "previousSibling" : "nextSibling"]?.focus();
      else if (key === "Delete" || key === "Backspace") this.write("");
      else if (direction) this.move(direction);
      else return;
    } else if (key === "Enter") {
      this.move(shiftKey ? "up" : "next");
    } else if (key === "Tab" && !shiftKey && this.editor.typing && !this.guide.tabsAlong?.(this)) {
      this.move("next");
    } else if (direction && !shiftKey && this.#leaves(direction, isSideways)) {
      this.move(direction);
    } else return;
    event.preventDefault();
  }

  // Arrows that have a use within the control keep it.
  #leaves(direction, isSideways) {
    const { selectionStart, selectionEnd, value, list } = this.control;
    if (this.choices) return isSideways;
    if (!isSideways) return !list;
    return direction === "left" ? selectionStart === 0 : selectionEnd === value.length;
  }

  #pasted(event) {
    const lines = parseBlock(event.clipboardData.getData("text/plain"));
    const isBlock = lines[0].length > 1 || (lines.length > 1 && this.takesDigits);
    if (!isBlock || !this.guide.paste || !this.editor.book.writable) return;
    event.preventDefault();
    this.editor.abandon();
    this.guide.paste(this, lines);
  }

  #problem({ value, items, stored }) {
    const { status, message, guesses = [], handed, displaced } = items.at(-1);
    const discard = () => this.editor.book.discard(this.address);
    const [mine, theirs] = [value, stored?.value].map((text) => valueLabel(this.field, text));
    const note = (text, ...actions) => ({ tone: "error", text, actions });
    if (status === "invalid") {
      const unit = waitingUnit(this.editor.book, this.address);
      if (unit && guesses.length) return conversionNote(this, unit);
      if (guesses[0] === value) return occupiedNote(this, items.at(-1));
      const take = (text) => {
        this.editor.commit();
        this.editor.enter([{ address: this.address, text }]);
      };
      return note(message, ...guesses.map((guess) => [guess, () => take(guess)]));
    }
    if (status === "waiting") return note(say("atRisk"));
    if (status !== "conflict") return note(say("heldBack", { theirs }), [say("keep", { value: theirs }), discard]);
    const both = handed ? "handedConflict" : "conflict";
    return note(
      stored?.value && !displaced
        ? say(both, { mine, theirs, author: stored.author, name: handed?.name })
        : message,
      this.editor.acts?.forWholePass(this.address),
      [say("keep", { value: mine }), () => this.write(value)],
      [say("keep", { value: theirs }), discard],
    );
  }
}

// Its buttons leave the focus with the typist.
export function drawNote(note) {
  if (!note) return null;
  const actions = (note.actions ?? [])
    .filter(Boolean)
    .map(([label, act]) => (act.call ? button(label, act) : h("a.button", { href: act }, label)));
  const buttons = actions.length && h(".actions", { onmousedown: (event) => event.preventDefault() }, actions);
  return h(`.notice.notice-${note.tone}`, h("span", note.text), buttons);
}
