// What the device cannot work out, it leaves to the server: asking for it throws, so nothing is built on a guess.

export class LeftToServer extends Error {}

// What further/ adds, which few packs use. Their rules ask for it, and it is fetched before they are worked on.
export const further = { forms: new Map() };
export const fetchFurther = ({ rules }) => rules?.further && import("./further/install.js").catch(() => {});

export function unlessLeft(work, instead) {
  try {
    return work();
  } catch (error) {
    if (error instanceof LeftToServer) return instead();
    throw error;
  }
}
