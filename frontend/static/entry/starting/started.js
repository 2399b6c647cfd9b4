// An inspection that was started on the device. Until the server has it, its copy is made from the stock.

import { copyOf } from "../copies.js";
import { read } from "../database.js";
import { newId } from "../outbox.js";
import { startsOf } from "../sending/setup.js";
import { fetchFurther } from "../engine/unknown.js";
import { settings } from "../settings.js";
import { say } from "../words.js";
import { factLink } from "./facts.js";
import { fitted } from "./fitting.js";
import { stocked } from "./stock.js";

export const NO_READINGS = {
  revision: 0,
  mark: "new",
  submitted_revision: 0,
  state: "draft",
  locked: "",
  complete: true,
};

export const isUnmade = (copy) => copy.revision === 0;

// The server has no page for it yet, so the app's own page opens it.
export function urlsOf({ id: blankId, urls }, id) {
  const own = Object.entries(urls).map(([name, url]) => [name, url.replace(blankId, id)]);
  return { ...Object.fromEntries(own), page: `${settings.device}?inspection=${id}` };
}

// Resolves with the address of its sheets.
export async function begin(outbox, { edition, layouts }, kind, facts) {
  const inspection = newId();
  const urls = urlsOf(layouts[kind], inspection);
  const start = outbox.make({
    kind: "start",
    inspection,
    url: urls.start,
    mark: "new",
    body: { edition, kind, facts, corrections: {} },
    title: facts["product.model"],
    label: say("newInspection"),
    shown: layouts[kind].kind,
    link: urls.page + factLink(),
  });
  await outbox.change([start]);
  // The start is safe by now, and the next page tries again.
  await holdStarted(outbox).catch(() => {});
  return urls.page;
}

// Makes the copy of each that lacks one, such as one that came in a colleague's export.
export async function holdStarted(outbox) {
  for (const start of startsOf(outbox)) {
    const { inspection: id, body } = start;
    if (await read("held", id)) continue;
    const blank = (await stocked())?.standards.find(({ edition }) => edition === body.edition)?.layouts[body.kind];
    if (!blank) continue;
    const own = { id, tag: body.edition, number: say("noNumber"), urls: urlsOf(blank, id) };
    await fetchFurther(blank);
    const layout = fitted({ ...blank, ...own }, body.facts);
    await outbox.hold({ ...copyOf(layout, { ...NO_READINGS, cells: [], series: [], attachments: [] }), start });
  }
}

// Whether there is nothing to ask the server for yet. A start that was discarded comes back if work depends on it.
export function awaitsStart({ copy, outbox, id }) {
  if (!isUnmade(copy)) return false;
  const start = outbox.items.find((item) => item.inspection === id && item.kind === "start");
  if (!start && outbox.unsent(id).length) outbox.change([copy.start]);
  return start?.status !== "saved";
}
