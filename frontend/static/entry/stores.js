// Every person's store on this device. Others' are only counted, unless the server says that their owner is gone.

import { allIn, openStore } from "./database.js";
import { post } from "./server.js";
import { otherStores, recall, recallAll, settings, user } from "./settings.js";

const isUnsent = ({ status }) => !["saved", "declined"].includes(status);

async function contentsOf(store, ...parts) {
  const database = await openStore(store);
  const [stored, ...rest] = await Promise.all(["outbox", ...parts].map((part) => allIn(database, part)));
  database.close();
  const noted = [...recallAll(`${store}.typing.`).map(({ item }) => item), ...recallAll(`${store}.journal.`)];
  return [[...new Map([...noted, ...stored].map((item) => [item.id, item])).values()], ...rest];
}

// Resolves with {mine, others}: how many items have not reached the server.
export async function unsentOnDevice() {
  const count = async (store) => (await contentsOf(store))[0].filter(isUnsent).length;
  const others = await Promise.all(otherStores().map(count));
  const mine = user && recall(`${user}.entered`) ? await count(user) : 0;
  return { mine, others: others.reduce((sum, one) => sum + one, 0) };
}

// Resolves with {store, person, items, copies} for each store with work in it whose owner has no account any more.
// Such an account was made after the backup, so the server has also lost what it once stored of theirs.
export async function ownerless() {
  const found = [];
  for (const store of otherStores()) {
    const [unsent, copies, kept] = await contentsOf(store, "held", "previews");
    const items = [...kept.flatMap(({ item }) => item ?? []), ...unsent];
    const people = copies.map(({ layout }) => layout.user);
    const asked = { store: recall(`${store}.owner`) ?? store, names: [...new Set(people.map(({ name }) => name))] };
    if (items.length || copies.length) found.push({ store, person: people[0], items, copies, asked });
  }
  const answer = found.length && (await post(settings.losses, { stores: found.map(({ asked }) => asked) }));
  return found.filter(({ asked }) => answer.ownerless.includes(asked.store));
}
