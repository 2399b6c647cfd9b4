// An item of the outbox as text that another device can read, but not change: trials/entry/handover.py checks it.

import { read } from "../database.js";
import { typeOf } from "../photos/examining.js";
import { settings } from "../settings.js";
import { bytesOf, digestOf, hmacOf } from "./hashing.js";

// What holds on one device only. From a file these are never believed.
const LOCAL = [
  ..."url order blob handed rival isAdopted isAsking shrinkTo".split(" "),
  ..."status code stored revision ack copied theirs shared displaced destination placed settles restores".split(" "),
];
const ID = /^[0-9a-f-]{36}$/;
const KINDS = ["reading", "act", "start", "fact", "file", "caption", "removal"];

const portable = (item) => Object.fromEntries(Object.entries(item).filter(([key]) => !LOCAL.includes(key)));
const checkOf = (text) => digestOf(bytesOf(text)).slice(0, 8);

function toBase64(bytes) {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

function fromBase64(text) {
  const raw = atob(text);
  return new Uint8Array(raw.length).map((_, at) => raw.charCodeAt(at));
}

// This person's {name, writes, id, station, key}. A layout that an older version kept has only the first two.
export async function ownCredentials(outbox) {
  if (outbox.follower?.layout.user.key) return outbox.follower.layout.user;
  const copies = (await read("held").catch(() => [])).sort((a, b) => b.seen - a.seen);
  const users = [outbox.follower, ...copies].map((copy) => copy?.layout?.user).filter(Boolean);
  return users.find(({ key }) => key) ?? users[0] ?? {};
}

// The seal, a check against damage that anyone can make, and a file's bytes. What was taken in is passed on as it came.
// Nothing proves whose a mere copy is, so that goes with its author's name and no proof.
export async function packed(item, me) {
  const { id, name = "", station, key } = item.copied ? { name: item.copied, station: me.station } : me;
  const bytes = item.blob && new Uint8Array(await item.blob.arrayBuffer());
  let sealed = item.handed?.sealed;
  if (!sealed) {
    const facts = { by: { id, name, station }, digest: bytes && digestOf(bytes), isInvalid: item.status === "invalid" };
    const payload = toBase64(bytesOf(JSON.stringify({ ...portable(item), ...facts })));
    sealed = `${payload}.${key ? hmacOf(key, payload) : ""}`;
  }
  return `${sealed}.${checkOf(sealed)}.${bytes ? toBase64(bytes) : ""}`;
}

const areTexts = (...values) => values.every((value) => typeof value === "string");
const isWrite = ({ sample, sheet, row, column, value }) =>
  Number.isInteger(sample) && areTexts(sheet, row, column, value) && !(column in {});

function isSound(item) {
  const { kind, id, inspection, title, label = "", shown = "", link, by } = item;
  const writes = kind === "reading" ? [item] : kind === "act" ? [...item.writes, ...item.saw] : [];
  return (
    KINDS.includes(kind) &&
    ID.test(id) &&
    ID.test(inspection) &&
    areTexts(title, label, shown, link, by.name) &&
    writes.every(isWrite) &&
    (kind !== "reading" || areTexts(...item.replaces.concat(item.guesses ?? []))) &&
    (kind !== "act" || item.places.concat(item.files).every(({ sample }) => Number.isInteger(sample))) &&
    (kind !== "start" || areTexts(...Object.values(item.body.facts))) &&
    (kind !== "fact" || areTexts(item.fact, item.value)) &&
    (kind !== "file" || (item.blob && isWrite({ ...item, value: item.name })))
  );
}

// The item, or null if the text is damaged.
export function unpacked(text) {
  try {
    const [payload, proof, check, content] = text.split(".");
    const sealed = `${payload}.${proof}`;
    if (check !== checkOf(sealed)) return null;
    const item = portable(JSON.parse(new TextDecoder().decode(fromBase64(payload))));
    if (item.kind === "file") {
      const bytes = fromBase64(content);
      item.media_type = typeOf(bytes);
      if (item.media_type && digestOf(bytes) === item.digest) item.blob = new Blob([bytes], { type: item.media_type });
    }
    if (!isSound(item)) return null;
    const { kind, inspection, by, link } = item;
    const [page, place = ""] = link.split("#");
    const pages = [`/inspections/${inspection}/entry/`, `${settings.device}?inspection=${inspection}`];
    return {
      ...item,
      // Items are sent together if they share an address, and a fragment stays on the device.
      url: `/api/v1/handover/#${kind}-${inspection}-${by.id ?? by.name}`,
      link: `${pages.includes(page) ? page : pages[0]}#${place}`,
      handed: { name: by.name, sealed, isProven: Boolean(proof) },
    };
  } catch {
    return null;
  }
}
