// Starts the app: from the copy that the server put in the page, or with no network from the one on the device.

import { Book } from "./book.js";
import { copyOf } from "./copies.js";
import { read } from "./database.js";
import { h } from "./dom.js";
import { opened } from "./outbox.js";
import { settings, user } from "./settings.js";
import { Sync } from "./sync.js";
import { dotted, say } from "./words.js";
import { Workspace } from "./workspace.js";

const app = document.getElementById("app");
// An entry page that comes from the server has no use for it.
const device = () => import("./device.js");

// A page left open must not go on showing one person's readings to the next.
addEventListener(
  "storage",
  ({ key, newValue }) => key === "tilth.user" && JSON.parse(newValue) !== user && location.reload(),
);

async function start() {
  const outbox = await opened;
  if (!outbox) return app.replaceChildren((await device()).nobodysPage());
  const given = JSON.parse(document.getElementById("held")?.textContent ?? null);
  const [, id] = /^\/inspections\/([0-9a-f-]{36})\//.exec(location.pathname) ?? [];
  const copy = given ? givenCopy(given) : id && (await read("held", id).catch(() => null));
  if (!copy) return app.replaceChildren(await (await device()).devicePage(new Sync(outbox).start()));

  const book = new Book(copy, outbox);
  const sync = new Sync(outbox, () => book.catchUp());
  const workspace = new Workspace(book, sync);
  if (!given) app.before(offlineHeading(copy.layout));
  app.replaceChildren(workspace.element);
  workspace.start();
  await book.hold();
  app.toggleAttribute("data-held", book.isHeld);
  sync.start();
  // Otherwise a browser that is short of space may clear the outbox unasked.
  if (book.writable) navigator.storage?.persist?.();
}

// The page has the cells column by column.
function givenCopy({ layout, snapshot }) {
  const columns = Object.entries(snapshot.cells);
  const cellAt = (_, index) => Object.fromEntries(columns.map(([name, values]) => [name, values[index]]));
  return copyOf(layout, { ...snapshot, cells: snapshot.cells.value.map(cellAt) });
}

function offlineHeading({ number, model, machine, kind, manufacturer, demo }) {
  document.title = `${number} ${model}`;
  const name = h(
    "div",
    h("h1", model, " ", h("span.muted", machine)),
    h("p", dotted(number, kind, manufacturer, demo && say("demo"))),
  );
  return h(".page-head", name, h("a", { href: settings.device }, say("deviceTitle")));
}

start();
