// Takes an export into this device's outbox, where it shows in the sheets and is sent like anything else.

import { read } from "../database.js";
import { recall, remember, user } from "../settings.js";
import { holdStarted } from "../starting/started.js";
import { say } from "../words.js";
import { markClashes } from "./clashes.js";
import { WrongFile, readExport } from "./export-file.js";
import { ownCredentials } from "./sealing.js";

// What has been sent or settled leaves the outbox, and an old file must not bring it back over a newer value.
const PASSED = `${user}.passed`;
const MOST_PASSED = 10_000;
const briefly = (id) => id.slice(-12);

export function notePassed(items) {
  const ids = new Set([...(recall(PASSED) ?? []), ...items.map(({ id }) => briefly(id))]);
  remember(PASSED, [...ids].slice(-MOST_PASSED));
}

// Resolves with the titles of the inspections whose sheets are not on this device.
async function put(outbox, items, ownName) {
  const copyOf = (id) => (outbox.follower?.id === id ? outbox.follower.copy : read("held", id).catch(() => null));
  const unheld = [];
  for (const id of new Set(items.map(({ inspection }) => inspection))) {
    const incoming = items
      .filter(({ inspection }) => inspection === id)
      .map((item) => outbox.make({ ...item, status: item.isInvalid ? "invalid" : "waiting" }));
    const copy = await copyOf(id);
    const { outdated, covered } = markClashes(incoming, outbox.unsent(id), copy, ownName);
    await outbox.change([...incoming, ...covered.map((item) => ({ ...item, order: outbox.make().order }))], outdated);
    await holdStarted(outbox).catch(() => {});
    if (!(await copyOf(id))) unheld.push(incoming[0].title);
  }
  notePassed(items);
  return unheld;
}

// Resolves with notes on what happened. `again` would take in what this device has had before and no longer holds.
export async function takeIn(outbox, file, again) {
  const { items, lost, edited } = await readExport(file);
  const me = await ownCredentials(outbox);
  if (me.writes === false) throw new WrongFile(say("onlyTechnicians"));
  if (me.station && items.some(({ by }) => by.station && by.station !== me.station))
    throw new WrongFile(say("otherStation", { name: file.name }));
  const here = new Set(outbox.items.map(({ id }) => id));
  const passed = new Set(again && recall(PASSED));
  const overtaken = new Set(outbox.items.flatMap(({ after, replaces }) => [after, ...(replaces ?? [])]));
  const absent = items.filter(({ id }) => !here.has(id) && !overtaken.has(id));
  const fresh = absent.filter(({ id }) => !passed.has(briefly(id)));
  const unheld = await put(outbox, fresh, me.name);

  const names = [...new Set(fresh.map(({ handed }) => handed.name))].join(", ");
  const clashing = () => outbox.unsent().filter(({ id, status }) => status === "conflict" && !here.has(id));
  const clashes = clashing().length;
  const note = (tone, key, count, more) => count && { tone, text: say(key, { count, ...more }) };
  const known = note("info", "takenBefore", items.length - fresh.length);
  return [
    note("success", "takenFrom", fresh.length, { names }),
    known && { ...known, actions: [absent.length > fresh.length && [say("takeInAgain"), again]] },
    clashes && { ...note("warning", "takenClashes", clashes), isOver: () => !clashing().length },
    note("warning", "takenUnheld", unheld.length, { titles: unheld.join(", ") }),
    note("warning", "takenUnproven", fresh.filter(({ handed }) => !handed.isProven).length),
    note("warning", "takenEdited", edited.length, { line: Math.min(...edited.slice(0, 1000)) }),
    note("error", "takenDamaged", lost),
  ];
}
