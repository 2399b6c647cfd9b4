// What the page says of the server and the user, and the little that is remembered between pages.

export const settings = document.getElementById("app-settings").dataset;

// A browser may refuse its storage, or have none left. Callers learn of it from the answer.
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`tilth.${key}`));
  } catch {
    return null;
  }
}

export function remember(key, value) {
  try {
    if (value === null) localStorage.removeItem(`tilth.${key}`);
    else localStorage.setItem(`tilth.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function recallAll(prefix) {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(`tilth.${prefix}`));
    return keys.map((key) => recall(key.slice("tilth.".length))).filter(Boolean);
  } catch {
    return [];
  }
}

// Someone whose account is older than keys keeps the store under their id, unless that proves to be another's.
function ownStore({ user: key, former }) {
  return former && (recall(`${former}.owner`) ?? key) === key && !recall(`${key}.disowned`) ? former : key;
}

// The name of the person's store.
// The offline page names nobody: there it is whoever signed in last and has not signed out.
export const user = ownStore(settings) || recall("user");
export const ownerKey = () => settings.user || (recall(`${user}.owner`) ?? user);
export const isUnclaimed = () => user === settings.former && !recall(`${user}.owner`);

// The names of other people's stores on this device, if they have written anything.
export function otherStores() {
  try {
    const stores = Object.keys(localStorage).flatMap((key) => /^tilth\.(\w+)\.entered$/.exec(key)?.[1] ?? []);
    return stores.filter((name) => name !== user);
  } catch {
    return [];
  }
}
