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

// The offline page names nobody: there it is whoever signed in last and has not signed out.
export const user = settings.user || recall("user");
