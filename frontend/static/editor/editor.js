// Saves each blank as it is typed, and shows its original beside it. Without this the page saves when it is sent.

const PAUSE_MS = 1500;
const form = document.querySelector("form.editor");
const status = form.querySelector("[role=status]");
const hidden = (name) => form.querySelector(`input[type=hidden][name=${name}]`);
const blanks = new Map([...form.querySelectorAll("[data-original]")].map((blank) => [blank.name, blank]));
const byKey = (name) => new Map([...form.querySelectorAll(`[data-${name}]`)].map((it) => [it.dataset[name], it]));
const originals = byKey("was");
const errors = byKey("error");
const seen = JSON.parse(hidden("seen").value);
// The page shows values that the server did not keep, which only sending all of it settles.
const isPending = "pending" in form.dataset;
const unsaved = new Set();
let saving = Promise.resolve(true);
let hasClash = false;
let isSending = false;
let pause;

const valueOf = (blank) => (blank.type === "checkbox" ? (blank.checked ? "yes" : "no") : blank.value);

function showChange(blank) {
  const isChanged = valueOf(blank).trim() !== blank.dataset.original;
  blank.classList.toggle("is-changed", isChanged);
  if (originals.has(blank.name)) originals.get(blank.name).hidden = !isChanged;
  const card = blank.closest(".card");
  if (blank.name === card.dataset.droppedBy) card.classList.toggle("dropped", blank.checked);
  // A figure goes only with a choice such as “working width ≥ …”.
  const figure = blanks.get(`${blank.name}_figure`);
  if (figure) figure.hidden = !/[<>]=?$/.test(blank.value) && !figure.value;
}

function showLinesThatApply() {
  const holds = (rule) => {
    const [key, ...values] = rule.split(" ");
    return values.includes(blanks.get(key).value);
  };
  for (const line of form.querySelectorAll("[data-only-if], [data-unless]")) {
    const { onlyIf, unless } = line.dataset;
    line.hidden = Boolean((onlyIf && !holds(onlyIf)) || (unless && holds(unless)));
  }
}

function showAnswer(answer) {
  hidden("working_draft").value = answer.draft;
  for (const [key, value] of Object.entries(answer.saved)) {
    if (value === null) delete seen[key];
    else seen[key] = value;
  }
  hidden("seen").value = JSON.stringify(seen);
  for (const [key, error] of isPending ? [] : errors) {
    // An addition that is still being filled in is not yet at fault for what it lacks.
    const isEarly = key.includes("new/") && !blanks.get(key).value && error.hidden;
    const message = isEarly ? "" : (answer.errors[key] ?? "");
    error.textContent = message;
    error.hidden = !message;
    if (message) blanks.get(key).setAttribute("aria-invalid", "true");
    else blanks.get(key).removeAttribute("aria-invalid");
  }
  for (const badge of form.querySelectorAll("[data-count]")) {
    badge.textContent = answer.counts[badge.dataset.count];
    badge.hidden = !answer.counts[badge.dataset.count];
  }
}

async function send(keys) {
  // Signing in again changes the token.
  hidden("csrfmiddlewaretoken").value = (await (await fetch(form.dataset.token)).json()).token;
  const body = new FormData();
  for (const name of ["csrfmiddlewaretoken", "seen", "working_draft"]) body.set(name, hidden(name).value);
  for (const key of keys) body.set(key, valueOf(blanks.get(key)));
  const response = await fetch(form.dataset.save, { method: "POST", body });
  // Sending the whole page has the server explain a refusal beside the blank.
  return [400, 409, 413].includes(response.status) ? { clash: true } : response.json();
}

/** Resolves to whether the server can be reached. */
function save() {
  clearTimeout(pause);
  saving = saving.then(async () => {
    const keys = [...unsaved];
    unsaved.clear();
    try {
      const answer = await send(keys);
      hasClash ||= Boolean(answer.clash);
      if (!answer.clash) showAnswer(answer);
      status.textContent = hasClash || isPending ? "" : form.dataset.saved;
      status.classList.remove("error");
      return true;
    } catch {
      for (const key of keys) unsaved.add(key);
      status.textContent = form.dataset.unsaved;
      status.classList.add("error");
      return false;
    }
  });
  return saving;
}

function sendPage(button) {
  if (isSending) return;
  isSending = true;
  if (button?.name) form.append(Object.assign(document.createElement("input"), { type: "hidden", name: button.name, value: button.value }));
  form.submit();
}

async function saveOrExplain() {
  if ((await save()) && hasClash) sendPage();
}

function noteTyping(blank) {
  unsaved.add(blank.name);
  status.textContent = "";
  showChange(blank);
  showLinesThatApply();
  clearTimeout(pause);
  pause = setTimeout(saveOrExplain, PAUSE_MS);
}

form.addEventListener("input", ({ target }) => blanks.has(target.name) && noteTyping(target));
form.addEventListener("change", () => unsaved.size && saveOrExplain());

// The page leaves only once the server answers, so that a lost connection or sign-in loses no typing.
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  // Plain saving stays where it is, on a page that may be long.
  if ((await save()) && (event.submitter?.name || hasClash || isPending)) sendPage(event.submitter);
});

addEventListener("beforeunload", (event) => {
  if (!isSending && (unsaved.size || hasClash || isPending)) event.preventDefault();
});
// Going back may show a page from before later changes.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

for (const [key, original] of originals) {
  const undo = Object.assign(document.createElement("button"), { type: "button", className: "link", tabIndex: -1, textContent: form.dataset.undo });
  undo.addEventListener("click", () => {
    const blank = blanks.get(key);
    if (blank.type === "checkbox") blank.checked = blank.dataset.original === "yes";
    else blank.value = blank.dataset.original;
    noteTyping(blank);
    blank.focus();
    saveOrExplain();
  });
  original.append(undo);
}

blanks.forEach(showChange);
showLinesThatApply();
const linked = location.hash && document.getElementById(location.hash.slice(1));
linked?.querySelector?.("details")?.setAttribute("open", "");
if (!linked) form.querySelector("[aria-invalid]")?.focus();
