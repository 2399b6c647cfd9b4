// Making an act's item, and putting it in the outbox.

import { groupLabel, hashOf, sharedLabel, sheetOf } from "../places.js";
import { dotted, say } from "../words.js";
import { reversed } from "./plans.js";

export function placeLabel(layout, { sample, sheet: name, condition, group, point }) {
  const sheet = sheetOf(layout, name);
  return dotted(
    layout.machines[sample - 1]?.label ?? sharedLabel(sheet),
    sheet?.label,
    condition && say("condition", { number: condition }),
    group && groupLabel(sheet, group),
    point && say("point", { number: point }),
  );
}

function sentence(layout, { does, places, isReversed }) {
  const labels = places.map((place) => placeLabel(layout, place));
  const place = does === "remove" ? labels.join(" + ") : labels[0];
  const act = say(`act_${does === "both" && !places[1] ? "joined" : does}`, { place, other: labels[1] });
  return isReversed ? say("act_undone", { act }) : act;
}

export function itemOf(book, fields) {
  const { layout, copy } = book;
  const { places, writes } = fields;
  const wasSubmitted = ({ stored }) => stored?.value && stored.revision <= copy.submitted_revision;
  const needsReason = !book.reason && writes.some((write) => wasSubmitted(book.cell(write)));
  // Values that are nowhere else are named, for the list of what is unsent and its export.
  const brought = writes.filter(({ value, origin, sheet }) => value && !origin && sheet !== "@about");
  const item = {
    kind: "act",
    url: layout.urls.readings,
    base: copy.revision,
    ...fields,
    label: sentence(layout, fields),
    link: layout.urls.page + hashOf(places[0]),
    shown: brought.map(({ value }) => value).join(" ") || "⇄",
    status: needsReason ? "needs_reason" : "waiting",
  };
  return book.make({}, item);
}

// An act that settled a dispute takes it up again when it is undone, and the other way round.
export function undoing(book, act) {
  const ids = new Set(conflictsAmong(act.restores).map(({ id }) => id));
  const rest = book.supposing(book.outbox.items.filter(({ id }) => !ids.has(id)));
  return { ...reversed(rest, act), settles: act.restores, restores: act.settles };
}

const conflictsAmong = (items = []) => items.filter(({ status }) => status === "conflict");

// The items of a dispute that the outbox has let go, as they come back. What was waiting has been saved by then.
export function revived(book, items = []) {
  const asKept = ({ status }) => (status === "conflict" ? {} : { status: "saved", revision: book.copy.revision });
  const gone = items.filter(({ id }) => !book.outbox.find(id));
  // The disk may be letting go of these at this very moment.
  const going = items.map(({ id }) => book.outbox.find(id)).filter((item) => item?.status === "saved");
  return [
    ...going.map((item) => ({ ...item, isRevived: true })),
    ...gone.map((item) => ({ ...item, ...asKept(item), order: book.outbox.make({}).order })),
  ];
}

// What the outbox gains and loses by an act. A photo that is still here goes straight to its new place, after the act.
export function effects(book, act) {
  const photos = act.files
    .map(({ id, sample, row }) => ({ ...book.outbox.find(id), sample, row, follows: act.id }))
    .filter((photo) => photo.id && photo.status !== "saved" && !photo.handed);
  const put = [...(act.writes.length ? [act] : []), ...photos, ...revived(book, act.restores)];
  return [put, conflictsAmong(act.settles)];
}
