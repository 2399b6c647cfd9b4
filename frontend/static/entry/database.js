// One IndexedDB database for each user: the outbox, the inspections held for offline use, and previews of photos.

import { user } from "./settings.js";

const STORES = ["outbox", "held", "previews"];
let connection;

function connect() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(`tilth-${user}`, 1);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name, { keyPath: "id" }));
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
  });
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
