// Sends a preview's corrections without leaving the page, so that a person keeps their place. All of it also works without.
// #preview is replaced whole. Its forms and links take part with data-in-place, and it is asked for again while it has data-busy.

import { paint, rest, reveal } from "./file-grid.js";

const POLL_MS = 700;

const preview = () => document.getElementById("preview");
const scroller = () => document.querySelector(".file-grid-window");
let isAsking = false;

function notePlace() {
  const window = scroller();
  const focused = document.activeElement;
  return {
    worksheet: window?.dataset.worksheet,
    scroll: [window?.scrollLeft, window?.scrollTop],
    pageY: scrollY,
    // What stands above the grid may grow or shrink.
    gridY: focused.closest(".file-grid") ? window?.getBoundingClientRect().top : undefined,
    cell: window?.querySelector("[tabindex='0']")?.dataset.at,
    focusId: focused.id,
    section: focused.closest("[data-section]")?.dataset.section,
    kept: [...preview().querySelectorAll("[data-kept]")],
  };
}

// Within the grid only: the page stays where it is.
function scrollToQuestion() {
  const cell = scroller()?.querySelector("td.mark-doubt, td.mark-problem");
  if (!cell) return;
  const [inner, outer] = [cell, scroller()].map((element) => element.getBoundingClientRect());
  const past = (start, end) => (inner[start] > outer[end] - 80 ? inner[start] - (outer[start] + outer[end]) / 2 : 0);
  scroller().scrollBy(past("left", "right"), past("top", "bottom"));
}

function returnTo(place) {
  for (const { id, open, checked, value } of place.kept) {
    const field = document.getElementById(id);
    if (field) Object.assign(field, field.matches("details") ? { open: open || field.open } : field.type === "checkbox" ? { checked } : { value });
  }
  const window = scroller();
  const isSame = window && window.dataset.worksheet === place.worksheet;
  const cell = isSame && window.querySelector(`[data-at="${place.cell}"]`);
  if (isSame) window.scrollTo(...place.scroll);
  else scrollToQuestion();
  if (cell) rest(cell);
  scrollTo(0, window && place.gridY !== undefined ? scrollY + window.getBoundingClientRect().top - place.gridY : place.pageY);
  const next = document.querySelector(`[data-section="${place.section}"] [data-next]`) ?? document.querySelector("[data-next]");
  ((place.gridY !== undefined && cell) || document.getElementById(place.focusId) || next)?.focus({ preventScroll: true });
  paint();
}

async function fetchPreview(address, options) {
  const response = await fetch(address, options);
  const found = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("preview");
  return { found, address: response.url };
}

async function ask(address, options, range) {
  if (isAsking) return;
  isAsking = true;
  preview().setAttribute("aria-busy", "true");
  const status = preview().querySelector(".preview-status");
  try {
    let answer = await fetchPreview(address, options);
    while (answer.found?.hasAttribute("data-busy")) {
      status.replaceChildren(...answer.found.querySelector(".preview-status").childNodes);
      await new Promise((resume) => setTimeout(resume, POLL_MS));
      answer = await fetchPreview(answer.address);
    }
    // Signed out, or the import can no longer be changed: the page itself says which.
    if (!answer.found) return location.reload();
    const place = notePlace();
    preview().replaceWith(answer.found);
    history.replaceState(null, "", answer.address);
    returnTo(place);
    if (range) reveal(range);
    answer.found.querySelector(".preview-status [role=alert]")?.scrollIntoView({ block: "nearest" });
  } catch {
    preview().querySelector(".preview-unreached").hidden = false;
    preview().querySelector(".preview-unreached").scrollIntoView({ block: "nearest" });
  } finally {
    preview().removeAttribute("aria-busy");
    isAsking = false;
  }
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!form.hasAttribute("data-in-place")) return;
  event.preventDefault();
  const body = new FormData(form);
  if (submitter?.name) body.set(submitter.name, submitter.value);
  // A button that leads to cells carries their worksheet and range.
  const { worksheet, range = body.get("do") === "show" ? body.get("range") : "" } = submitter?.dataset ?? {};
  if (range && (worksheet ?? scroller()?.dataset.worksheet) === scroller()?.dataset.worksheet && reveal(range)) return;
  if (form.method === "post") ask(location.href, { method: "POST", body }, range);
  else ask(`?${new URLSearchParams(body)}`, {}, range);
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-in-place]");
  if (!link) return;
  event.preventDefault();
  ask(link.href);
});

// A list with data-applies takes effect as it is chosen from, unless by the keys that walk through it.
let isWalking = false;
document.addEventListener("keydown", ({ target, key }) => {
  isWalking = key !== "Enter";
  if (key === "Enter" && target.matches("select[data-applies]") && target.value) apply(target);
});
document.addEventListener("pointerdown", () => (isWalking = false));
document.addEventListener("change", ({ target }) => target.matches("select[data-applies]") && !isWalking && apply(target));

function apply(list) {
  document.getElementById(list.dataset.applies).click();
}

scrollToQuestion();
