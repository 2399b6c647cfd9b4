// Starts the app: from the copy that the server put in the page, or with no network from the one on the device.

import { Book } from "./book.js";
import { copyOf } from "./copies.js";
import { read } from "./database.js";
import { h, redraw } from "./dom.js";
import { fetchFurther } from "./engine/unknown.js";
import { opened } from "./outbox.js";
import { settings, user } from "./settings.js";
import { factLink } from "./starting/facts.js";
import { awaitsStart, holdStarted } from "./starting/started.js";
import { keepStocked, markAsked } from "./starting/stock.js";
import { Sync } from "./sync.js";
import { dotted, say } from "./words.js";
import { Workspace } from "./workspace.js";

const app = document.getElementById("app");

// A page left open must not go on showing one person's readings to the next.
addEventListener(
  "storage",
  ({ key, newValue }) => key === "tilth.user" && JSON.parse(newValue) !== user && location.reload(),
);

async function start() {
  const outbox = await opened;
  if (!outbox) return app.replaceChildren((await import("./device.js")).nobodysPage());
  const given = JSON.parse(document.getElementById("held")?.textContent ?? null);
  const [, id] = /(?:^\/inspections\/|\?inspection=)([0-9a-f-]{36})/.exec(location.pathname + location.search) ?? [];
  if (!given) await holdStarted(outbox).catch(() => {});
  const copy = given ? givenCopy(given) : id && (await read("held", id).catch(() => null));
  if (!copy) return app.replaceChildren(await (await import("./device.js")).devicePage(outbox));

  // With no network, the page for an inspection's details is stood in for by the entry page's own.
  if (location.pathname.endsWith("/details/")) history.replaceState(null, "", copy.layout.urls.page + factLink());
  await fetchFurther(copy.layout);
  const book = new Book(copy, outbox);
  const sync = new Sync(outbox, () => awaitsStart(book) || book.catchUp());
  const workspace = new Workspace(book, sync);
  if (!given) app.before(offlineHeading(book));
  app.replaceChildren(workspace.element);
  workspace.start();
  await book.hold();
  app.toggleAttribute("data-held", book.isHeld);
  sync.start();
  markAsked(book.id);
  navigator.serviceWorker?.ready.then(() => keepStocked(outbox));
  // Otherwise a browser that is short of space may clear the outbox unasked.
  if (book.writable) navigator.storage?.persist?.();
}

// The page has the cells column by column.
function givenCopy({ layout, snapshot }) {
  const columns = Object.entries(snapshot.cells);
  const cellAt = (_, index) => Object.fromEntries(columns.map(([name, values]) => [name, values[index]]));
  return copyOf(layout, { ...snapshot, cells: snapshot.cells.value.map(cellAt) });
}

function offlineHeading(book) {
  const name = h("div");
  const show = () => {
    const { number, model, machine, kind, manufacturer, demo, urls } = book.layout;
    redraw(name, [number, model, manufacturer], () => {
      document.title = `${number} ${model}`;
      // One that was started on this device has an address of its own once the server has it.
      if (location.pathname === settings.device) history.replaceState(null, "", urls.page + location.hash);
      return [
        h("h1", model, " ", h("span.muted", machine)),
        h("p", dotted(number, kind, manufacturer, demo && say("demo"))),
      ];
    });
  };
  book.addEventListener("change", show);
  show();
  return h(".page-head", name, h("a", { href: settings.device }, say("deviceTitle")));
}

start();
