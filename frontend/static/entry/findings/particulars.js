// The facts that a report must state, asked for as trials/judging/particulars.py does.

import { latestDay } from "../clock/today.js";
import { kindHas } from "../engine/pack.js";
import { fieldOf } from "../places.js";
import { factPlace } from "./lines.js";

export function* ofParticulars(book) {
  const { particulars: asked, facts } = book.layout;
  if (!asked || !facts) return;
  const given = { ...assumed(book), ...facts };
  const line = (part, code, subject, text, fact) => ({ part, place: factPlace(fact), text, key: `${code} ${subject}` });
  for (const [subject, fact] of wanted(book.layout, given)) {
    if (!given[fact]) yield line("gaps", "missing_fact", subject, asked.lacking[subject], fact);
  }
  for (const [name, { after, before, text }] of Object.entries(asked.order)) {
    const fact = `details.${name}`;
    if (!facts[fact]) continue;
    const sound = (other) => {
      const day = given[`details.${other}`];
      return day >= asked.earliestDay && day <= latestDay(book.layout) ? day : undefined;
    };
    const day = sound(name);
    if (!day || after.some((other) => day < sound(other)) || before.some((other) => day > sound(other)))
      yield line("doubts", "fact_date", name, text, fact);
  }
}

function assumed(book) {
  const { facts, known, particulars: asked } = book.layout;
  const [first, last] = [facts["details.started_on"], facts["details.ended_on"]];
  const days = sheetDays(book).filter((day) => !(day < first || day > last));
  const isOwnClient = !asked.orderedByOthers.includes(facts["details.category"]);
  const client = facts["details.client"] ?? (isOwnClient ? facts.manufacturer : undefined);
  return {
    "details.started_on": days[0],
    "details.ended_on": days.at(-1),
    "details.client": client,
    // Of a manufacturer that was typed here, only the server can tell whether its address is on file.
    "details.client_address": client && client === facts.manufacturer && client !== known?.makerWithoutAddress,
  };
}

function sheetDays(book) {
  const { machines, sheets } = book.layout;
  const dated = sheets.filter((sheet) => sheet.kind !== "singles" && fieldOf(sheet, "date")?.type === "date");
  const names = ["@about", ...dated.map(({ name }) => name)];
  return [0, ...machines.map(({ number }) => number)]
    .flatMap((sample) => names.flatMap((name) => [...book.table(sample, name).values()]))
    .filter(({ date }) => date?.value && date.items.at(-1)?.status !== "invalid")
    .map(({ date }) => date.value)
    .sort();
}

// Each is [subject, fact].
function wanted({ machines, rules, setup, particulars: { subcontracting } }, given) {
  const details = ["client", "client_address"];
  if (kindHas(rules, setup.kind, "drawn")) details.push("sampled_on", ...(given["lot.drawn_at"] ? [] : ["sampled_at"]));
  if (kindHas(rules, setup.kind, "received")) details.push("received_on");
  if (!given["details.ended_on"]) details.push("started_on");
  if (subcontracting.some((name) => given[`details.${name}`])) details.push(...subcontracting);
  return [
    ["manufacturer", "manufacturer"],
    ...machines.map(({ number }) => ["serial", `samples.${number}.serial`]),
    ...details.map((name) => [name, `details.${name}`]),
  ];
}
