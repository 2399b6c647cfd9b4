// At the foot of the screen while a cell is in hand: its name, its pass's figures, undo, a stopwatch, and the keypad.

import { splitBound } from "./bounds.js";
import { drawNote } from "./cell.js";
import { h, icon, iconButton, redraw, setAttribute, setText, touch } from "./dom.js";
import { exact } from "./exact.js";
import { fromSeconds } from "./parse.js";
import { recall, remember, user } from "./settings.js";
import { recoveredNote, replacementNote } from "./typing/replacing.js";
import { dotted, say } from "./words.js";

export class Dock {
  #name = h("strong");
  #summary = h("span.summary");
  #time = h("span");
  #told = h(".told", { role: "status" });
  #ticker;

  constructor(editor) {
    this.editor = editor;
    const digit = (text) => key(text, text, () => this.#type(text));
    this.sign = key("", "sign", () => this.#signed());
    this.bound = key("> <", "bound", () => this.#bounded(), say("boundKey"));
    this.next = key("", "next", () => this.#goOn());
    const erase = key(icon("erase"), "erase", () => this.#erase(), say("erase"));
    const up = key(icon("up"), "up", () => editor.active.move("up"), say("previous"));
    const keys = [
      [..."123"].map(digit),
      erase,
      [..."456"].map(digit),
      up,
      [..."789"].map(digit),
      this.next,
      h(".signs", this.sign, this.bound),
      [..."0."].map(digit),
    ];
    // A finger that is lifted after the keypad has gone must not press what lay beneath it.
    this.keys = h(".keys", { ontouchend: (event) => event.cancelable && event.preventDefault() }, keys);
    this.stopwatch = h(
      "button.stopwatch",
      { type: "button", onclick: () => this.#toggleStopwatch() },
      icon("timer"),
      this.#time,
    );
    this.undo = iconButton("undo", say("undo"), () => editor.undo());
    this.closer = iconButton("down", say("hideKeypad"), () => editor.active.control.blur());
    this.strip = h(".strip", h("div", this.#name, this.#summary), this.stopwatch, this.undo, this.closer);
    this.element = h(
      "section.dock",
      { "aria-label": say("keypad"), hidden: true, onmousedown: (event) => event.preventDefault() },
      this.#told,
      this.strip,
      this.keys,
    );
  }

  refresh() {
    const { active: cell, book, canUndo } = this.editor;
    const isInUse = cell && book.writable && (!touch.matches || cell.takesDigits || cell.control.matches("select"));
    const notes = book.writable ? this.#notes().filter(Boolean) : [];
    redraw(this.#told, notes, () => notes.map(drawNote));
    this.element.hidden = !isInUse && !notes.length;
    this.strip.hidden = this.keys.hidden = !isInUse;
    clearTimeout(this.#ticker);
    if (!isInUse) return;
    const { field, guide } = cell;
    setText(this.#name, dotted(cell.label, field.unit));
    setText(this.#summary, guide.summary?.(cell) ?? "");
    this.undo.disabled = !canUndo;
    this.keys.hidden = this.closer.hidden = !touch.matches;
    setText(this.sign, field.type === "duration" ? ":" : field.signed || field.type === "date" ? "−" : "");
    this.sign.disabled = !this.sign.textContent;
    this.bound.hidden = field.type === "date" || Boolean(field.noBounds);
    this.sign.hidden = this.sign.disabled && !this.bound.hidden;
    setAttribute(this.sign, "aria-hidden", this.sign.disabled && "true");
    setText(this.next, guide.nextLabel?.(cell) || say("next"));
    this.stopwatch.hidden = field.type !== "duration";
    if (!this.stopwatch.hidden) this.#tick();
  }

  #notes() {
    const { editor } = this;
    const { active, conversion, wedge } = editor;
    const { unplaced } = wedge;
    const hasRoom = active?.takesDigits && active.isEmpty && !editor.typing;
    const stop = () => {
      editor.conversion = null;
      editor.changed();
    };
    const discard = () => confirm(say("removeQuestion", { name: wedge.unplaced.join(", ") })) && (wedge.unplaced = []);
    return [
      unplaced.length && {
        tone: "warning",
        text: say(hasRoom ? "unplaced" : "unplacedChoose", { values: unplaced.join(", ") }),
        actions: [hasRoom && [say("placeHere"), () => wedge.place()], [say("remove"), discard]],
      },
      conversion && { tone: "info", text: say("converting", conversion), actions: [[say("stop"), stop]] },
      replacementNote(editor),
      recoveredNote(editor),
    ];
  }

  // The key that ends a sheet also opens the next, unless there is something here still to be seen.
  #goOn() {
    const { active, typing } = this.editor;
    const endsSheet = !typing && active.guide.nextLabel?.(active) === say("done");
    const isClear = () => !document.querySelector(".grid .notes, .passes [data-warns], .at-foot > *");
    active.move("next");
    if (endsSheet && document.activeElement.matches(".onward") && isClear()) document.activeElement.click();
  }

  #type(text, start, end) {
    const { control, takesDigits } = this.editor.active;
    if (!takesDigits) return;
    control.setRangeText(text, start ?? control.selectionStart, end ?? control.selectionEnd, "end");
    control.dispatchEvent(new Event("input"));
  }

  #erase() {
    const { selectionStart: start, selectionEnd: end } = this.editor.active.control;
    this.#type("", start === end ? Math.max(0, start - 1) : start, end);
  }

  #signed() {
    this.#type(this.editor.active.field.type === "duration" ? ":" : "-");
  }

  // Before or after the digits: once for >, twice for <, a third time for neither.
  #bounded() {
    if (!this.editor.active.takesDigits) return;
    const { value, selectionStart, selectionEnd } = this.editor.active.control;
    const [sign, rest] = splitBound(selectionEnd - selectionStart === value.length ? "" : value);
    this.#type(({ "": ">", ">": "<" }[sign] ?? "") + rest, 0, value.length);
  }

  // Each cell has its own, kept as the time of its start: it runs on through a reload or a dark screen.
  get #stopwatchKey() {
    return `${user}.stopwatch.${this.editor.book.id}.${this.editor.active.key}`;
  }

  #toggleStopwatch() {
    const { active: cell } = this.editor;
    const started = recall(this.#stopwatchKey);
    remember(this.#stopwatchKey, started ? null : Date.now());
    if (started) {
      const text = fromSeconds(cell.field, exact(`${Date.now() - started}e-3`), 2);
      this.editor.commit();
      this.editor.enter([{ address: cell.address, text, isStray: true }]);
    }
    this.refresh();
  }

  #tick() {
    const started = recall(this.#stopwatchKey);
    setAttribute(this.stopwatch, "aria-pressed", String(Boolean(started)));
    const elapsed =
      started && new Date(Math.max(0, Date.now() - started)).toISOString().slice(11, 21).replace(/^00:/, "");
    setText(this.#time, started ? `${elapsed} ${say("stop")}` : say("stopwatch"));
    if (started) this.#ticker = setTimeout(() => this.#tick(), 100);
  }
}

// A key acts as it goes down, so that quick taps which overlap are all taken. A screen reader sends only a click.
function key(face, name, act, label) {
  const onclick = ({ pointerType, detail }) => !pointerType && !detail && act();
  const onpointerdown = ({ currentTarget }) => !currentTarget.disabled && act();
  return h(
    "button",
    { type: "button", tabindex: -1, "data-key": name, "aria-label": label, onpointerdown, onclick },
    face,
  );
}
