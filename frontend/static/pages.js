// The little behaviour that ordinary pages have. All of them also work without it.

// A reload would cancel a link that has been followed but has not yet answered.
let isLeaving = false;
document.addEventListener("click", ({ target }) => (isLeaving ||= Boolean(target.closest("a[href], button"))));

// data-wait-for="URL": reload once the address stops answering 202.
for (const waiting of document.querySelectorAll("[data-wait-for]")) {
  (async () => {
    for (let pause = 200; ; pause = Math.min(pause * 1.5, 5000)) {
      await new Promise((resume) => setTimeout(resume, pause));
      const response = await fetch(waiting.dataset.waitFor).catch(() => null);
      response?.body?.cancel();
      if (isLeaving) {
        isLeaving = false;
        pause = 5000;
      } else if (response && response.status !== 202 && response.status < 500) return location.replace(location.pathname + location.search);
    }
  })();
}

// data-confirm="Question" on a button.
document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// A choice in a filter bar applies at once.
document.addEventListener("change", ({ target }) => {
  if (target.matches("form.filters select")) target.form.requestSubmit();
});

// On a phone a search bar shows only its box, until a filter is asked for or in use.
for (const button of document.querySelectorAll(".unfold")) {
  const { form } = button;
  const filters = [...form.querySelectorAll("select, [type=date]")];
  form.classList.toggle("folded", filters.length > 1 && !filters.some((field) => field.value) && !form.querySelector(".invalid"));
  button.addEventListener("click", () => {
    form.classList.remove("folded");
    filters[0].focus();
  });
}

document.querySelector(".field.invalid input, .field.invalid select, .field.invalid textarea")?.focus();

// On a phone the bars scroll sideways, so bring the current entry into view.
for (const link of document.querySelectorAll(".menu [aria-current], .tabs [aria-current]")) {
  const bar = link.parentElement;
  bar.scrollLeft = link.offsetLeft - bar.offsetLeft - (bar.clientWidth - link.clientWidth) / 2;
}
