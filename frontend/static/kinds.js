// A request's form offers only the kinds of inspection that the chosen standard has.

const kind = document.querySelector("select[data-offered]");
const { standard } = kind.form.elements;
const offered = new Map(Object.entries(JSON.parse(kind.dataset.offered)));
const every = [...kind.options].map(({ value, text }) => [value, text]);

function narrow() {
  const chosen = kind.value;
  const choices = offered.get(standard.value) ?? every;
  kind.replaceChildren(...choices.map(([key, label]) => new Option(label, key, false, key === chosen)));
}

standard.addEventListener("change", narrow);
// A kind that was refused stays as it was sent, beside its error.
if (!kind.hasAttribute("aria-invalid")) narrow();
