// Says at once, beside the field, which dates and serial numbers a result would question. It never stops the form.

const form = document.querySelector("form[data-doubts-at]");
const PAUSE_MS = 350;
const QUESTIONED = /^(manufacturer|product\.model|details\.\w+_on|samples\[.*)$/;

// The server counts machines from 1, and the form from 0.
function fieldOf(fact) {
  const [, position, part] = /^samples\.(\d+)\.(\w+)$/.exec(fact) ?? [];
  return form.elements[part ? `samples[${position - 1}].${part === "serial" ? part : `details.${part}`}` : fact];
}

// A year is not yet meant while its first digits are being typed.
const dayOf = (fact) => (/^[1-9]\d{3}-/.test(fieldOf(fact).value) ? fieldOf(fact).value : null);

function typed() {
  const samples = [...form.querySelectorAll("[name^='samples['][name$='.serial']")].map(({ value }, index) => ({
    serial: value,
    made_on: dayOf(`samples.${index + 1}.made_on`),
  }));
  return {
    standard: form.dataset.standard,
    inspection: form.dataset.draft,
    manufacturer: form.elements.manufacturer.value,
    model: form.elements["product.model"].value,
    sampled_on: dayOf("details.sampled_on"),
    started_on: dayOf("details.started_on"),
    ended_on: dayOf("details.ended_on"),
    samples,
  };
}

async function ask() {
  try {
    const response = await fetch(form.dataset.doubtsAt, {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-CSRFToken": form.elements.csrfmiddlewaretoken.value },
      body: JSON.stringify(typed()),
    });
    return response.ok ? (await response.json()).doubts : [];
  } catch {
    // The result will question the same, so nothing is lost.
    return [];
  }
}

function offerOf(field, value) {
  const button = Object.assign(document.createElement("button"), { type: "button", className: "link" });
  button.textContent = value;
  button.addEventListener("click", () => {
    field.value = value;
    field.focus();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
  return button;
}

function noteOf({ message, inspections, facts, offers }) {
  // That a company is new, or is known under another spelling, is news and no doubt.
  const className = facts[0] === "manufacturer" && !offers.length ? "muted small" : "doubted";
  const note = Object.assign(document.createElement("p"), { className, textContent: message });
  for (const value of offers) note.append(document.createElement("br"), offerOf(fieldOf(facts[0]), value));
  for (const { id, number } of inspections) {
    const href = `${form.dataset.inspectionsAt}${id}/`;
    note.append(" ", Object.assign(document.createElement("a"), { href, target: "_blank", textContent: number }));
  }
  return note;
}

// Each field's place for its doubts. It stands ready, so that a screen reader speaks what is put there.
const places = new Map();
// Of two fields that contradict each other, the one typed last is where the person is looking.
let typedLast = [];
let latest = 0;
let pause;

async function update() {
  const mine = ++latest;
  const doubts = await ask();
  if (mine !== latest) return;
  const notes = new Map([...places.keys()].map((field) => [field, []]));
  for (const doubt of doubts) {
    const fields = doubt.facts.map(fieldOf);
    notes.get(typedLast.find((field) => fields.includes(field)) ?? fields[0]).push(noteOf(doubt));
  }
  for (const [field, own] of notes) {
    const place = places.get(field);
    if (place.textContent !== own.map((note) => note.textContent).join("")) place.replaceChildren(...own);
  }
}

for (const field of [...form.elements].filter(({ name }) => QUESTIONED.test(name))) {
  const place = Object.assign(document.createElement("div"), { id: `${field.id}_doubts`, role: "status" });
  field.closest(".field").append(place);
  field.setAttribute("aria-describedby", `${field.getAttribute("aria-describedby") ?? ""} ${place.id}`.trim());
  places.set(field, place);
  field.addEventListener("input", () => {
    typedLast = [field, ...typedLast.filter((other) => other !== field)];
    latest++;
    clearTimeout(pause);
    pause = setTimeout(update, PAUSE_MS);
  });
}

// A link from a result leads to one field, which may lie in a folded section.
const linked = form.elements[location.hash.slice(1).replace(/^id_/, "").replace("%5B", "[").replace("%5D", "]")];
linked?.closest("details")?.setAttribute("open", "");
linked?.focus();

if (form.elements["product.model"].value) await update();
