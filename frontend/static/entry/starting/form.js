// The form for an inspection's facts. What is typed is noted on the device at each key, until its owner has taken it.

import { drawNote } from "../cell.js";
import { h, redraw, setAttribute } from "../dom.js";
import { choicesOf, parse, textFault } from "../parse.js";
import { recall, remember, user } from "../settings.js";
import { say } from "../words.js";
import { factWarnings } from "./designation.js";

const [BEGAN, ENDED] = ["details.started_on", "details.ended_on"];

// {value} or {fault}, as trials/entry/setup.py would find it.
function checked(field, typed, layout) {
  const text = typed.trim();
  if (!text) return field.required ? { fault: say("factRequired") } : { value: "" };
  if (field.type === "text") return { value: text, fault: textFault(text, layout, field.most) };
  if (field.type !== "conditions") return field.choices ? { value: text } : parse(field, text, layout);
  const words = text.normalize("NFKC").match(/[^\s,、;]+/g) ?? [];
  if (!words.every((word) => /^[1-9]\d?$/.test(word))) return { fault: say("notConditions") };
  return { value: [...new Set(words)].sort((a, b) => a - b).join(", ") };
}

// The owner gives `facts()`, the values behind what is typed; `noteOn(field, value)`; `seen(name)`, which is noted
// with a fact's first key; and `settle()`, which is called when the person has finished with a field.
export class FactsForm {
  #rows = new Map();
  #typing = null;
  // Whether to point out what is required and has not been touched.
  isStrict = false;

  constructor(layout, key, owner) {
    Object.assign(this, { layout, owner, key: `${user}.facts.${key}` });
    this.typed = recall(this.key) ?? {};
    const sections = layout.form.map(({ title, note, isFolded, fields }) => {
      const isOpen = fields.some(({ name }) => this.typed[name] || layout.facts[name]);
      return h(
        isFolded ? "details.card" : "section.card",
        { open: isFolded && isOpen },
        h(isFolded ? "summary" : "h2", title),
        note && h("p.muted.small", note),
        h(
          ".fields",
          fields.map((field) => this.#row({ ...field, choices: choicesOf(field) })),
        ),
      );
    });
    this.element = h("fieldset.stack.setup", sections);
  }

  #row(field) {
    const { name, type, choices, placeholder } = field;
    const id = `fact-${name}`;
    const note = h(".note", { id: `${id}-note`, "aria-live": "polite" });
    const oninput = () => {
      this.#typing = name;
      // A date that is half typed reads as empty, and must not clear the one that is stored.
      const text = control.validity.badInput ? "?" : control.value;
      this.typed[name] = { ...(this.typed[name] ?? this.owner.seen?.(name)), text };
      remember(this.key, this.typed);
      this.refresh();
    };
    const settle = () => {
      this.#typing = null;
      this.owner.settle?.();
      this.refresh();
    };
    // A year that is being typed passes through 0002 and 0020.
    const onchange = () => (type !== "date" || control.value > "1900") && settle();
    const attributes = { id, name, oninput, onchange, onblur: settle, "aria-describedby": note.id };
    const options = choices && [...(field.default ? [] : [["", "—"]]), ...choices];
    const control = options
      ? h("select", attributes, ...options.map(([value, label]) => h("option", { value }, label)))
      : h("input", {
          ...attributes,
          placeholder,
          autocomplete: "off",
          list: `${id}-list`,
          type: type === "date" && type,
          inputmode: ["number", "whole"].includes(type) && "decimal",
        });
    const label = h(field.required ? "label.required" : "label", { for: id }, field.label);
    const element = h(".field", label, control, field.help && h("small", field.help), note);
    this.#rows.set(name, { field, control, note, element });
    return element;
  }

  // For each fact: {field, value, fault}, with what was noted of it if it was typed.
  read() {
    const facts = this.owner.facts(this.typed);
    const found = [...this.#rows].map(([name, { field }]) => {
      const { text = facts[name] ?? "", ...noted } = this.typed[name] ?? {};
      const isChecked = this.typed[name] || this.isStrict;
      return { field, noted, text, ...(isChecked ? checked(field, text, this.layout) : { value: text }) };
    });
    const dates = [BEGAN, ENDED].map((name) => found.find(({ field }) => field.name === name));
    if (dates.every(({ value, fault }) => value && !fault) && dates[0].value > dates[1].value)
      for (const date of dates) date.fault = this.typed[date.field.name] && say("endsBeforeStart");
    return found;
  }

  take(names) {
    for (const name of names) delete this.typed[name];
    remember(this.key, Object.keys(this.typed).length ? this.typed : null);
  }

  refresh() {
    const found = this.read();
    const sound = found.map(({ field, value, fault }) => [field.name, fault ? "" : value]);
    const warnings = factWarnings(this.layout, Object.fromEntries(sound));
    for (const { field, text, value, fault } of found) {
      if (field.name === this.#typing) continue;
      const { control, note, element } = this.#rows.get(field.name);
      const wanted = text || (field.choices && field.default) || "";
      if (control.value !== wanted && text !== "?") control.value = wanted;
      const doubt = warnings.find((one) => one.field.name === field.name);
      const warning = doubt && { tone: "warning", text: doubt.text };
      const told = fault ? { tone: "error", text: fault } : this.owner.noteOn(field, value) || warning;
      const isWrong = told?.tone === "error";
      setAttribute(control, "aria-invalid", isWrong && "true");
      element.classList.toggle("invalid", isWrong);
      if (told) element.closest("details")?.setAttribute("open", "");
      redraw(note, told ?? null, drawNote);
    }
  }

  open(name) {
    const control = this.#rows.get(name)?.control;
    control?.closest("details")?.setAttribute("open", "");
    control?.focus();
  }
}
