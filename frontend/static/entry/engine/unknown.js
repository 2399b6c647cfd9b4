// What the device cannot work out, it leaves to the server: asking for it throws, so nothing is built on a guess.

export class LeftToServer extends Error {}

export function unlessLeft(work, instead) {
  try {
    return work();
  } catch (error) {
    if (error instanceof LeftToServer) return instead();
    throw error;
  }
}
