// Shows what the server has lost, and lets the person send it again, export it or set it aside.

import { read } from "../database.js";
import { button, download, h, link, redraw } from "../dom.js";
import { exportUnsent } from "../handover/handing.js";
import { ownCredentials, packed, unpacked } from "../handover/sealing.js";
import { dotted, say, withUnit } from "../words.js";
import { isLost, isOwnLoss } from "./marks.js";

const LISTED = 100;

const withStatus = (items, status) => items.map((item) => ({ ...item, status }));

export function drawLosses(element, sync, inspection) {
  const { outbox } = sync;
  const lost = outbox.unsent(inspection).filter(isLost);
  const declined = outbox.declined.filter((item) => !inspection || item.inspection === inspection);
  const idsOf = (items) => items.map(({ id, mark }) => id + mark);
  const titled = (items) => !inspection && h("h3", items[0].title);
  const each = (items, draw) =>
    [...new Set(items.map((item) => item.inspection))].map((id) => {
      const own = items.filter((item) => item.inspection === id);
      return h(".stack-tight", titled(own), draw(outbox, own));
    });
  redraw(element, [idsOf(lost), idsOf(declined)], () => [
    lost.length && h("p.notice.notice-error", say("serverLost", { count: lost.length }), " ", say("lossHelp")),
    each(lost, offer),
    each(declined, setAside),
  ]);
}

function offer(outbox, items) {
  const own = items.filter(isOwnLoss);
  const copied = items.filter((item) => item.copied);
  const missing = items.filter(({ kind }) => kind === "missing");
  const authors = [...new Set(copied.map((item) => item.copied))];
  // One colleague may have left while the others can send their own. Around an act, though, copies depend on each other.
  const groups = items.some(({ kind }) => kind === "act") ? [authors] : authors.map((name) => [name]);
  // Nothing can be sent before the inspection itself.
  const start = items.filter(({ kind }) => kind === "start");
  const sendOwn = () => outbox.change(withStatus(own, "waiting"));
  const part = (listed, text, action) =>
    listed.length && h("section.card.stack-tight.loss", h("p", text), action && h("p", action), lines(listed));
  const copiesOf = (group) => {
    const [theirs, names] = [copied.filter((item) => group.includes(item.copied)), group.join(", ")];
    const ownStart = own.filter((item) => start.includes(item));
    const adopt = () => confirm(say("sendCopiesQuestion", { names })) && sendAsOwn(outbox, theirs, ownStart);
    return part(theirs, say("lostCopies", { names }), button(say("sendCopies", { count: theirs.length }), adopt));
  };
  return [
    start.length && h("p.notice.notice-warning", say("lostInspection")),
    // Every technician's device holds a copy, so a start alone is not this person's work.
    own.every((item) => start.includes(item))
      ? own.length && h("p", button(say("startInspection"), sendOwn))
      : part(own, say("lostOwn"), button(say("sendOwnAgain", { count: own.length }), sendOwn, ".primary")),
    ...groups.map(copiesOf),
    part(missing, say("lostForGood")),
    h(
      ".actions",
      items.length > missing.length && exporter(outbox, items),
      button(say("setAside"), () => outbox.change(withStatus(items, "declined"))),
    ),
  ];
}

function setAside(outbox, items) {
  return h(
    "details.stack-tight.set-aside",
    h("summary", say("setAsideCount", { count: items.length })),
    h(
      ".actions",
      exporter(outbox, items),
      button(say("offerAgain"), () => outbox.change(withStatus(items, "lost"))),
      button(say("discardSetAside"), () => confirm(say("discardQuestion")) && outbox.change([], items), ".danger"),
    ),
    lines(items),
  );
}

function exporter(outbox, items) {
  const only = { follower: outbox.follower, unsent: () => items, find() {}, isAtRisk: () => true };
  return button(say("export"), () => exportUnsent(only));
}

// As for a colleague's export that nothing proves: the audit trail says whose they were, and who answers for them.
async function sendAsOwn(outbox, items, start) {
  const me = await ownCredentials(outbox);
  const handed = async (item) => {
    const { url, handed: sealed } = unpacked(await packed(item, me)) ?? {};
    return sealed ? { ...item, url, handed: sealed, isAdopted: true, status: "waiting" } : item;
  };
  outbox.change([...withStatus(start, "waiting"), ...(await Promise.all(items.map(handed)))]);
}

function lines(items) {
  const more = items.length > LISTED && h("p.muted", say("andMore", { count: items.length - LISTED }));
  return [h("ul.rows", items.slice(0, LISTED).map(line)), more];
}

function line({ id, kind, link: href, label, shown, unit, copied, author, handed, name, theirs }) {
  const place = link(dotted(label || say("files"), copied ?? author ?? handed?.name), href);
  const clash = theirs && h("p.error", say("lostClash", { theirs: withUnit(theirs, unit) }));
  const element = h("li", h(".card-head", place, h("strong", shown ? withUnit(shown, unit) : say("blank"))), clash);
  const offerPreview = (kept) =>
    kept && element.append(button(say("savePreview"), () => download(kept.blob, name), ".link"));
  if (kind === "missing") read("previews", id).then(offerPreview, () => {});
  return element;
}
