// Elements are built from text, never from markup, so whatever people type stays text.

import { say } from "./words.js";

// A phone, upright or on its side, shows one thing at a time. Any touch screen gets the app's own keypad, since the
// system's has no Enter.
export const narrow = matchMedia(
  "(max-width: 50rem), (max-width: 60rem) and (max-height: 30rem) and (pointer: coarse)",
);
export const touch = matchMedia("(max-width: 50rem), (pointer: coarse)");

// h("button.primary", {onclick}, "Text"): `on…` is a listener, anything else an attribute.
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag || "div");
  if (classes.length) element.className = classes.join(" ");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else setAttribute(element, name, value);
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(3).filter(Boolean);

export function setAttribute(element, name, value) {
  if (value === false || value === null || value === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value === true ? "" : value);
}

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// Gives a parent these children without detaching those it has, since that would take the focus from a typist.
export function arrange(parent, ...children) {
  const wanted = present(children);
  const keep = new Set(wanted);
  for (const child of [...parent.childNodes]) if (!keep.has(child)) child.remove();
  let next = parent.firstChild;
  for (const child of wanted) {
    if (child === next) next = next.nextSibling;
    else parent.insertBefore(child, next);
  }
  return parent;
}

const drawnFrom = new WeakMap();

// Draws an element's content anew only when the data behind it has changed.
export function redraw(element, data, draw) {
  const signature = JSON.stringify(data);
  if (drawnFrom.get(element) === signature) return element;
  drawnFrom.set(element, signature);
  const controls = () => [...element.querySelectorAll("a, button, input, select")];
  const focused = element.contains(document.activeElement) ? controls().indexOf(document.activeElement) : -1;
  element.replaceChildren(...present([draw(data)]));
  if (focused >= 0) controls()[focused]?.focus({ preventScroll: true });
  return element;
}

// For a button's mousedown. Leaving a cell may bring up a note, which would push the button from under the finger.
export const holdStill = (event) => event.preventDefault();

export const afterNextFrame = (work) => requestAnimationFrame(() => setTimeout(work));

// keep(key, make) makes each thing once.
export function keeper() {
  const kept = new Map();
  return (key, make) => kept.get(key) ?? kept.set(key, make()).get(key);
}

export const link = (text, href, current) => h("a", { href, "aria-current": current && "true" }, text);
export const button = (text, onclick, classes = "") => h(`button${classes}`, { type: "button", onclick }, text);

const ICONS = {
  back: "M15 5l-7 7 7 7",
  undo: "M9 14L4 9l5-5M4 9h10a6 6 0 010 12h-3",
  erase: "M9 5h11v14H9l-6-7zM12 9.5l5 5m0-5l-5 5",
  up: "M6 15l6-6 6 6",
  down: "M6 9l6 6 6-6",
  timer: "M12 21a8 8 0 100-16 8 8 0 000 16zM12 9v4l2.5 2M10 2h4",
  camera: "M4 8h3l2-3h6l2 3h3v11H4zM12 16a3 3 0 100-6 3 3 0 000 6z",
  bin: "M5 7h14M10 4h4M7 7l1 13h8l1-13",
};

export function icon(name) {
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [key, value] of Object.entries({ class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" })) {
    svg.setAttribute(key, value);
  }
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}

export const iconButton = (name, label, onclick) =>
  h("button.quiet", { type: "button", onclick, "aria-label": label, title: label }, icon(name));

// Resolves with the text; with false for the second button; with null for Escape or a phone's Back.
export function ask({ title, label, value = "", fault, required = true, picture, action, refusal = say("cancel") }) {
  const oninput = () => input.setCustomValidity(fault(input.value.trim()));
  const input = h("input", {
    id: "answer",
    value,
    required,
    pattern: required && ".*\\S.*",
    autocomplete: "off",
    oninput,
  });
  const form = h(
    "form.stack",
    { method: "dialog" },
    h("h2", { id: "question" }, title),
    picture,
    h(".field", h("label", { for: "answer" }, label), input),
    h(
      ".actions",
      h("button.primary", { value: "yes" }, action),
      button(refusal, () => dialog.close("no")),
    ),
  );
  const dialog = document.body.appendChild(h("dialog.card", { "aria-labelledby": "question" }, form));
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue ? dialog.returnValue === "yes" && input.value.trim() : null);
    });
  });
}

export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
