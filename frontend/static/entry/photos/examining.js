// What a chosen file is, by its bytes alone: the server would refuse it on the same grounds, but hours later.

const SIGNATURES = {
  "image/jpeg": "\xff\xd8\xff",
  "image/png": "\x89PNG",
  "application/pdf": "%PDF-",
};
export const MEDIA_TYPES = Object.keys(SIGNATURES);

function find(bytes, text, from = 0) {
  const codes = [...text].map((character) => character.charCodeAt());
  let at = from - 1;
  do at = bytes.indexOf(codes[0], at + 1);
  while (at >= 0 && codes.some((code, index) => bytes[at + index] !== code));
  return at;
}

export const typeOf = (bytes) => MEDIA_TYPES.find((type) => find(bytes.subarray(0, 8), SIGNATURES[type]) === 0);

// A browser draws half of a photo that was cut short, and says nothing.
export function isWhole(bytes, type) {
  if (type === "application/pdf") return find(bytes.subarray(-2048), "%%EOF") >= 0;
  if (type === "image/png") return find(bytes, "IEND") >= 0;
  // The headers are passed over, since a thumbnail among them has an end of its own.
  let at = 2;
  while (bytes[at] === 0xff && bytes[at + 1] !== 0xda)
    at += bytes[at + 1] === 0xff ? 1 : 2 + bytes[at + 2] * 256 + bytes[at + 3];
  return find(bytes, "\xff\xd9", at) >= 0;
}
