// SHA-256 and its HMAC (FIPS 180-4, RFC 2104). A browser withholds its own from a page on plain http.

const PRIMES = [];
for (let n = 2; PRIMES.length < 64; n++) if (PRIMES.every((prime) => n % prime)) PRIMES.push(n);
// Only 32 of a root's 50 bits are used, so no browser's rounding reaches them.
const fractionsOf = (root) => Int32Array.from(PRIMES, (prime) => (root(prime) % 1) * 2 ** 32);
const [START, ROUNDS] = [fractionsOf(Math.sqrt).slice(0, 8), fractionsOf(Math.cbrt)];
const turn = (word, bits) => (word >>> bits) | (word << (32 - bits));

function sha256(...parts) {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const bytes = new Uint8Array(Math.ceil((length + 9) / 64) * 64);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  bytes[length] = 0x80;
  const view = new DataView(bytes.buffer);
  view.setUint32(bytes.length - 4, length * 8);
  const [state, words] = [START.slice(), new Int32Array(64)];
  for (let block = 0; block < bytes.length; block += 64) {
    let [a, b, c, d, e, f, g, h] = state;
    for (let i = 0; i < 64; i++) {
      if (i < 16) words[i] = view.getInt32(block + 4 * i);
      else {
        const x = words[i - 15];
        const y = words[i - 2];
        const mixed = (turn(x, 7) ^ turn(x, 18) ^ (x >>> 3)) + (turn(y, 17) ^ turn(y, 19) ^ (y >>> 10));
        words[i] = words[i - 16] + words[i - 7] + mixed;
      }
      const first = h + (turn(e, 6) ^ turn(e, 11) ^ turn(e, 25)) + ((e & f) ^ (~e & g)) + ROUNDS[i] + words[i];
      const second = (turn(a, 2) ^ turn(a, 13) ^ turn(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      h = g;
      g = f;
      f = e;
      e = (d + first) | 0;
      d = c;
      c = b;
      b = a;
      a = (first + second) | 0;
    }
    [a, b, c, d, e, f, g, h].forEach((word, index) => (state[index] += word));
  }
  state.forEach((word, index) => view.setInt32(4 * index, word));
  return bytes.slice(0, 32);
}

export const bytesOf = (text) => new TextEncoder().encode(text);
export const hex = (bytes) => [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
export const digestOf = (bytes) => hex(sha256(bytes));

// The key is 64 bytes, one whole block.
export function hmacOf(key, text) {
  const padded = (pad) => bytesOf(key).map((byte) => byte ^ pad);
  return hex(sha256(padded(0x5c), sha256(padded(0x36), bytesOf(text))));
}
