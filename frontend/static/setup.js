// Explains the model designation as it is typed, fills in what it implies, and shows where the two disagree.

const form = document.querySelector("form[data-standard]");
const explanation = document.getElementById("designation");
const productFields = [...form.querySelectorAll("[name^='product.']")];
const nameOf = (field) => field.name.slice("product.".length);
// What a person chose, or what is already stored, is never overwritten: it gets a warning instead.
const chosen = new Set(form.elements["product.model"].value ? productFields.filter((field) => field.value) : []);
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
    body: JSON.stringify({ standard: form.dataset.standard, product }),
  }).catch(() => null);
  return response?.ok ? response.json() : null;
}

async function update() {
  const mine = ++latest;
  const answer = await ask();
  if (!answer || mine !== latest) return;
  const toFill = productFields.filter((field) => {
    const implied = answer.implied[nameOf(field)];
    return implied !== undefined && implied !== field.value && !chosen.has(field);
  });
  for (const field of toFill) field.value = answer.implied[nameOf(field)];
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
