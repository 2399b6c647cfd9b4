// The page that opens with no network: the inspections on this device, and all that is unsent.

import { read, transact } from "./database.js";
import { button, h, redraw } from "./dom.js";
import { settings } from "./settings.js";
import { Unsent, drawNotes, syncNotes } from "./status.js";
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
  ];
}

export function nobodysPage() {
  return h(
    ".stack",
    heading(),
    h(".card.empty", h("p", say("nobody")), h("p", h("a.button.primary", { href: settings.login }, say("signIn")))),
  );
}

export async function devicePage(sync) {
  const { outbox } = sync;
  const [notes, list, unsent] = [h(".stack-tight"), h("ul.rows"), new Unsent(sync)];
  let copies = (await read("held").catch(() => [])).sort((a, b) => b.seen - a.seen);

  const forget = async (id) => {
    await transact("readwrite", ({ held, previews }) => {
      held.delete(id);
      previews.getAll().onsuccess = ({ target }) =>
        target.result.forEach((kept) => kept.inspection === id && previews.delete(kept.id));
    });
    outbox.change(
      [],
      outbox.items.filter((item) => item.inspection === id && item.status === "saved"),
    );
    copies = copies.filter((copy) => copy.id !== id);
    refresh();
  };
  const line = ({ id, layout }) => {
    const count = outbox.unsent(id).length;
    const name = h(
      "a.choice",
      { href: layout.urls.page },
      h("strong", `${layout.model} ${layout.machine}`),
      h("p.muted", dotted(layout.number, layout.kind, layout.manufacturer)),
    );
    return h(
      "li.card-head",
      name,
      count
        ? h("span.badge.badge-warning", say("unsentCount", { count }))
        : button(say("forget"), () => forget(id), ".link"),
    );
  };
  function refresh() {
    redraw(notes, syncNotes(sync), drawNotes);
    redraw(
      list,
      copies.map(({ id }) => [id, outbox.unsent(id).length]),
      () => (copies.length ? copies.map(line) : h("li.muted", say("nothingHeld"))),
    );
    unsent.refresh();
  }

  for (const source of [outbox, sync]) source.addEventListener("change", refresh);
  refresh();
  return h(
    ".stack",
    heading(),
    notes,
    h("section.card", h("h2", say("heldTitle")), list),
    h("section.card", h("h2", unsent.title), unsent.element),
  );
}
