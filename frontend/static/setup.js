// Explains the model designation as it is typed, fills in what it implies, and shows where the two disagree.

const form = document.querySelector("form[data-standard]");
const explanation = document.getElementById("designation");
const productFields = [...form.querySelectorAll("[name^='product.']")];
const nameOf = (field) => field.name.slice("product.".length);
const isGiven = (field) => field.value && !("unchosen" in field.dataset);
// What a person chose, or what is already stored, is never overwritten: it gets a warning instead.
const chosen = new Set(form.elements["product.model"].value ? productFields.filter(isGiven) : []);
const untouched = new Map(productFields.map((field) => [field, field.value]));
// A number's meaning is often the number again, with its unit.
const wordsOf = ({ code, meaning }) => (meaning.startsWith(`${code} `) ? meaning : `${code} ${meaning}`.trim());
let latest = 0;

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

async function ask() {
  const product = Object.fromEntries(productFields.map((field) => [nameOf(field), field.value]));
  const response = await fetch(form.dataset.explainAt, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRFToken": form.elements.csrfmiddlewaretoken.value },
    body: JSON.stringify({ standard: form.dataset.standard, inspection: form.dataset.draft, product }),
  }).catch(() => null);
  return response?.ok ? response.json() : null;
}

async function update() {
  const mine = ++latest;
  const answer = await ask();
  if (!answer || mine !== latest) return;
  // What a letter implied goes with the letter.
  const wanted = (field) => answer.implied[nameOf(field)] ?? untouched.get(field);
  const toFill = productFields.filter((field) => wanted(field) !== field.value && !chosen.has(field));
  for (const field of toFill) field.value = wanted(field);
  if (toFill.length) return update();
  explanation.replaceChildren(
    ...answer.parts.map((part) => element("span", "badge", wordsOf(part))),
    ...answer.warnings.map((warning) => element("p", "notice notice-warning", warning.message)),
  );
}

let pause;
for (const field of productFields) {
  field.addEventListener("input", () => {
    chosen.add(field);
    latest++;
    clearTimeout(pause);
    pause = setTimeout(update, 350);
  });
}
if (form.elements["product.model"].value) update();
