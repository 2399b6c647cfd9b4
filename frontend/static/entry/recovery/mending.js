// Brings one inspection's holdings in line with a server that has gone back, and puts what it has lost in the outbox.
//
// All is read and written in one transaction, so a second tab, a reload or a lost signal finds it done or not begun.

import { copyOf } from "../copies.js";
import { transact } from "../database.js";
import { newId } from "../outbox.js";
import { Refusal, get } from "../server.js";
import { remember, user } from "../settings.js";
import { factLink } from "../starting/facts.js";
import { NO_READINGS, urlsOf } from "../starting/started.js";
import { stocked } from "../starting/stock.js";
import { say } from "../words.js";
import { keepSent, putCopy, sentId, under } from "./keeping.js";
import { Losses } from "./losses.js";
import { markOf } from "./marks.js";
import { Parting } from "./parting.js";

async function fetched(id) {
  try {
    const history = await get(`/api/v1/inspections/${id}/history/`);
    return { history, fresh: copyOf(await get(`/inspections/${id}/entry/layout/`), history.snapshot) };
  } catch (error) {
    if (error instanceof Refusal && error.status === 404) return { stock: await stocked() };
    throw error;
  }
}

function withHoldings(id, mode, work) {
  return transact(mode, (stores) => {
    const { held, outbox, previews } = stores;
    const kept = ["seen", "sent", "sent-file"].map((kind) => previews.getAll(under(`${kind}:${id}`)));
    const [copy, all, outcome] = [held.get(id), outbox.getAll(), {}];
    all.onsuccess = () => {
      const [seen, ...sent] = kept.map(({ result }) => result);
      const items = all.result.filter((item) => item.inspection === id && item.status !== "declined");
      const holdings = { copy: copy.result, seen, items, sent: sent.flat().map(({ item }) => item) };
      outcome.value = work(holdings, stores);
    };
    return outcome;
  }).then(({ value }) => value);
}

const marksIn = ({ copy, seen, items }) => [copy ?? [], seen, items].flat().map(markOf);

export async function mend(outbox, id) {
  const before = await withHoldings(id, "readonly", marksIn);
  const server = await fetched(id);
  const book = outbox.follower?.id === id ? outbox.follower : null;
  const outcome = await withHoldings(id, "readwrite", (holdings, stores) => {
    // A mark that came while the server was being asked would be taken for lost.
    const isKnown = (mark) => before.includes(mark) || new Parting(server.history, []).knows(mark);
    return [...new Set(marksIn(holdings))].every(isKnown) && settle(stores, holdings, server, book?.copy);
  });
  if (!outcome) return mend(outbox, id);
  const { fresh, parting } = outcome;
  if (book && fresh) book.copy = fresh;
  await outbox.announce();
  // What IndexedDB does not have yet.
  const late = outbox.unsent(id).filter((item) => item.kind !== "start" && !parting.knows(markOf(item)));
  if (fresh) await outbox.change(new Losses(parting, fresh, [], [], late).items());
}

function settle(stores, { copy, seen, items, sent }, { history, fresh: given, stock }, open) {
  const { outbox, previews } = stores;
  const kept = [...seen.flatMap((record) => record.copy ?? []), copy ?? []].flat();
  const parting = new Parting(history, [...kept, open ?? [], ...seen, ...sent, ...items].flat());
  const copies = kept.filter((one) => one.revision && parting.isLost(one));
  const done = [...sent, ...items.filter(({ status }) => status === "saved")];
  const unsent = items
    .filter(({ status, kind }) => status !== "saved" && kind !== "start")
    .sort((a, b) => a.order - b.order);
  const starts = [...done, ...items].filter(({ kind }) => kind === "start");
  const source = copies.at(-1) ?? copy ?? open;
  const fresh = given ?? (source && unmade(source, starts.at(-1), stock));
  const id = fresh?.id ?? seen[0]?.id.split(":")[1] ?? items[0]?.inspection;
  // With neither sheets nor an inspection, the items can still be listed and exported.
  const bare = () =>
    [...done, ...unsent]
      .filter(({ kind }) => kind !== "start")
      .map((item) => ({ ...item, status: "lost", ack: undefined, mark: "new", base: 0 }));
  const offered = fresh ? new Losses(parting, fresh, copies, done, unsent).items() : bare();
  const start = !history && (fresh ? fresh.start : starts.length && { ...starts.at(-1), ...AGAIN });

  previews.delete(under(`seen:${id}`));
  const back = new Set([...offered, start].map((item) => item?.id));
  for (const item of done) {
    previews.delete(sentId(item));
    outbox.delete(item.id);
    const isStored = history && !back.has(item.id);
    // What the server has from elsewhere is still this person's to send after the next restore.
    if (isStored)
      keepSent(
        stores,
        parting.isLost(item) ? { ...item, mark: fresh.mark, ack: fresh.mark, revision: fresh.revision } : item,
        true,
      );
  }
  for (const item of starts) if (!history || item.mark === "gone") outbox.delete(item.id);
  for (const item of start ? [start, ...offered] : offered) outbox.put(item);
  if (fresh && (copy || offered.length || start)) putCopy(stores, { ...fresh, seen: copy?.seen ?? 0 });
  else if (fresh) previews.put({ id: `seen:${id}`, mark: fresh.mark, at: Date.now() });
  if (offered.length || start) remember(`${user}.entered`, true);
  return { fresh, parting };
}

// The server takes such a start only while it lacks the inspection, since a colleague's device may bring it back first.
const AGAIN = { status: "lost", mark: "gone", ack: undefined, revision: undefined };

// An inspection that the server no longer has is started again from its copy, and will get a new number.
function unmade(copy, earlier, stock) {
  const { layout } = copy;
  const isPending = earlier && earlier.status !== "saved";
  if (!copy.revision && (isPending || !earlier)) return { ...copy, mark: "new", start: earlier ?? copy.start };
  const urls = urlsOf(layout, layout.id);
  const isSame = ({ layouts }) => JSON.stringify(Object.values(layouts)[0].rules) === JSON.stringify(layout.rules);
  const edition = layout.edition ?? earlier?.body.edition ?? stock?.standards.find(isSame)?.edition ?? "";
  const body = copy.revision
    ? { edition, kind: layout.setup?.kind, facts: layout.facts ?? {}, corrections: {} }
    : earlier.body;
  const about = { title: `${layout.number} ${layout.model}`, label: say("newInspection"), shown: layout.kind };
  const place = { inspection: layout.id, url: urls.start, link: urls.page + factLink() };
  const start = {
    id: newId(),
    order: 0,
    at: new Date().toISOString(),
    kind: "start",
    body,
    ...about,
    ...place,
    ...AGAIN,
  };
  const blank = { ...layout, tag: edition, number: say("noNumber"), urls };
  return { ...copyOf(blank, { ...NO_READINGS, cells: [], series: [], attachments: [] }), start };
}
