// One IndexedDB database for each user: the outbox, the inspections held for offline use, and previews of photos.

import { isUnclaimed, remember, settings, user } from "./settings.js";

const STORES = ["outbox", "held", "previews"];
let connection;

export function openStore(store) {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(`tilth-${store}`, 1);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name, { keyPath: "id" }));
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
  });
}

export const allIn = (database, store) =>
  new Promise((resolve, reject) => {
    const request = database.transaction(store).objectStore(store).getAll();
    Object.assign(request, { onsuccess: () => resolve(request.result), onerror: () => reject(request.error) });
  });

// A restore can give an id to someone else, so a store under an id is taken only if its copies bear no other name.
async function connect() {
  const database = await openStore(user);
  if (!isUnclaimed()) return database;
  const names = settings.names.split("\n");
  if ((await allIn(database, "held")).every(({ layout }) => names.includes(layout.user.name))) {
    remember(`${user}.owner`, settings.user);
    return database;
  }
  remember("user", null);
  if (remember(`${settings.user}.disowned`, true)) location.reload();
  return new Promise(() => {});
}

// Resolves with what `work` returns, once the transaction is on the disk.
export async function transact(mode, work) {
  let transaction;
  try {
    transaction = (await (connection ??= connect())).transaction(STORES, mode, { durability: "strict" });
  } catch {
    // Phones close the connections of a page that sleeps.
    transaction = (await (connection = connect())).transaction(STORES, mode, { durability: "strict" });
  }
  return new Promise((resolve, reject) => {
    let result;
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () => reject(transaction.error);
    try {
      result = work(Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])));
    } catch (error) {
      reject(error);
      transaction.abort();
    }
  });
}

export async function read(store, id) {
  const request = await transact("readonly", (stores) => (id ? stores[store].get(id) : stores[store].getAll()));
  return request.result;
}
