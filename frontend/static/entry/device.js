// The page that opens with no network: the inspections on this device, and all that is unsent.

import { read } from "./database.js";
import { button, h, redraw } from "./dom.js";
import { isLost, noteChecked } from "./recovery/marks.js";
import { ownerlessStores } from "./recovery/ownerless.js";
import { startsOf } from "./sending/setup.js";
import { settings } from "./settings.js";
import { withEdits } from "./starting/facts.js";
import { startPage } from "./starting/page.js";
import { holdStarted, isUnmade } from "./starting/started.js";
import { assigned, forget, restock, stocked } from "./starting/stock.js";
import { Unsent, drawNotes, syncNotes } from "./status.js";
import { Sync } from "./sync.js";
import { dotted, say } from "./words.js";

function heading() {
  const isStandIn = location.pathname !== settings.device;
  const retry = h(
    "a.button",
    { href: isStandIn ? location.pathname + location.search : "/" },
    say(isStandIn ? "tryAgain" : "home"),
  );
  return [
    h(".page-head", h("h1", say("deviceTitle")), retry),
    isStandIn && h("p.notice.notice-warning", say("noNetwork")),
    // To a page, a certificate that is no longer trusted looks like no signal.
    isStandIn && navigator.onLine && document.getElementById("if-unreached")?.content.firstChild.cloneNode(true),
  ];
}

export function nobodysPage() {
  return h(
    ".stack",
    heading(),
    h(".card.empty", h("p", say("nobody")), h("p", h("a.button.primary", { href: settings.login }, say("signIn")))),
  );
}

// The address bar says which of the two is shown, since with a weak signal another page would be long in coming.
export async function devicePage(outbox) {
  const [page, list] = [h("div"), await listPage(outbox)];
  const route = async () => {
    const isNew = location.pathname === settings.new && !location.hash;
    const asked = new URLSearchParams(isNew ? `new&${location.search.slice(1)}` : location.hash.slice(1));
    page.replaceChildren(asked.has("new") ? startPage(outbox, await stocked(), asked) : list);
    scrollTo(0, 0);
  };
  addEventListener("hashchange", route);
  await route();
  return page;
}

async function listPage(outbox) {
  let copies = [];
  const begin = h("p", h("a.button.primary", { href: "#new" }, say("newInspection")));
  const load = async () => {
    const jobs = Object.keys(assigned()).reverse();
    copies = (await read("held").catch(() => [])).sort(
      (a, b) => jobs.indexOf(b.id) - jobs.indexOf(a.id) || b.seen - a.seen,
    );
    begin.hidden = !(await stocked());
    refresh();
  };
  const sync = new Sync(outbox, async () => (await restock(outbox)) && load());
  const [notes, list, unsent] = [h(".stack-tight"), h("ul.rows"), new Unsent(sync)];
  const unsentCard = h("section.card", h("h2", unsent.title), unsent.element);

  const remove = async (id) => {
    const own = outbox.unsent(id);
    if (own.length && !confirm(say("dropStarted"))) return;
    outbox.change([], own);
    await forget(outbox, id, true);
    await load();
  };
  const line = (copy) => {
    const items = outbox.unsent(copy.id);
    const layout = withEdits(copy.layout, items);
    const name = h(
      "a.choice",
      { href: layout.urls.page },
      h("strong", `${layout.model} ${layout.machine}`),
      h("p.muted", dotted(layout.number, layout.kind, layout.manufacturer, layout.machines[0].serial)),
      assigned()[copy.id] && h("p", h("span.badge", assigned()[copy.id])),
    );
    // One that was started by mistake can go, as long as it holds no work.
    const isEmpty = isUnmade(copy) && items.every((item) => ["start", "fact"].includes(item.kind) && !isLost(item));
    return h(
      "li.card-head",
      name,
      items.length && !isEmpty
        ? h("span.badge.badge-warning", say("unsentCount", { count: items.length }))
        : button(say("forget"), () => remove(copy.id), ".link"),
    );
  };
  function refresh() {
    redraw(notes, syncNotes(sync, undefined, true), drawNotes);
    redraw(
      list,
      copies.map(({ id, layout }) => [id, layout.tag, assigned()[id], outbox.unsent(id).length]),
      () => (copies.length ? copies.map(line) : h("li.muted", say("nothingHeld"))),
    );
    unsent.refresh();
    // A loss must not lie below thirty inspections.
    if (outbox.items.some(isLost) && notes.nextSibling !== unsentCard) notes.after(unsentCard);
  }

  for (const source of [outbox, sync]) source.addEventListener("change", refresh);
  // A colleague's export may bring an inspection that the server does not have yet.
  let started = startsOf(outbox).length;
  outbox.addEventListener("change", () => {
    const before = started;
    started = startsOf(outbox).length;
    if (started > before) holdStarted(outbox).then(load);
  });
  await load();
  // This page speaks for every inspection.
  noteChecked(0);
  sync.start();
  restock(outbox, true).then(load);
  const page = h(
    ".stack",
    heading(),
    notes,
    ownerlessStores(sync, (isAny) => {
      unsent.hasOwnerless = isAny;
      refresh();
    }),
    begin,
    h("section.card", h("h2", say("heldTitle")), list),
    unsentCard,
  );
  refresh();
  return page;
}
