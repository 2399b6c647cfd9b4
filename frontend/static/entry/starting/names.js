// One name is one company: stations/spelling.py and stations/likeness.py, for a device with no signal.
// The server sends their vocabulary as `rules`, and a test holds the answers here to theirs.

const [UNLIKE, OTHER_FORM, SLIP, SHORTENED, OTHER_CHARACTER] = [0, 1, 2, 3, 4];

export function nameKey(rules, name) {
  const shown = name.replace(new RegExp(`${rules.blanks}|\\p{Cf}`, "gu"), "");
  const folded = [...shown.normalize("NFKC").toLowerCase()].map((sign) => rules.signs[sign] ?? sign).join("");
  return folded.replace(/\s/g, "").replace(/-+/g, "-");
}

// Those of `others` that may be meant by `name`, the likeliest first.
export function nearNames(rules, name, others) {
  const typed = partsOf(rules, name);
  const ranked = others.map((other) => ({ other, rank: rankOf(rules, typed, partsOf(rules, other)) }));
  const rivals = ranked.filter(({ rank }) => rank === OTHER_CHARACTER);
  const isCrowded = new Set(rivals.map(({ other }) => partsOf(rules, other).brand)).size > 1;
  return ranked
    .filter(({ rank }) => rank && !(isCrowded && rank === OTHER_CHARACTER))
    .sort((one, next) => one.rank - next.rank || (one.other < next.other ? -1 : 1))
    .slice(0, rules.most)
    .map(({ other }) => other);
}

const knownParts = new Map();

function partsOf(rules, name) {
  if (!knownParts.has(name)) {
    const without = (text, pattern, flags) => text.replace(new RegExp(pattern, flags), "");
    const whole = nameKey(rules, name).replace(/[^\p{L}\p{N}]/gu, "");
    const body = without(without(without(whole, rules.province), rules.legalForm), rules.town, "g");
    const [province, brand] = [whole.match(rules.province)?.[1], without(body, rules.trade, "g")];
    const opening = without(whole, rules.province).match(rules.openingTown)?.[0];
    const town = opening && brand.length > opening.length + 1 ? opening : "";
    knownParts.set(name, { whole, province, body: body.replaceAll("农业机械", "农机"), brand, town });
  }
  return knownParts.get(name);
}

function rankOf(rules, one, other) {
  if (one.province && other.province && one.province !== other.province) return UNLIKE;
  if (one.body === other.body) return one.body ? OTHER_FORM : UNLIKE;
  if (one.brand.length > 1 && one.brand === other.brand) return SHORTENED;
  const slip = slipOf(one.whole, other.whole) ?? slipOf(one.body, other.body);
  if (!slip || Math.min(one.body.length, other.body.length) < 2) return UNLIKE;
  if ([...slip.join("")].some((sign) => rules.numerals.includes(sign))) return UNLIKE;
  if (slip.some((part) => part.length !== 1) || soundAlike(rules, slip)) return SLIP;
  if (one.town && other.town && one.town !== other.town) return UNLIKE;
  if (!one.brand.includes(slip[0]) || !other.brand.includes(slip[1])) return SLIP;
  return slip.every((sign) => rules.favourites.includes(sign)) ? UNLIKE : OTHER_CHARACTER;
}

function slipOf(first, second) {
  let [one, other] = [first, second];
  while (one && one[0] === other[0]) [one, other] = [one.slice(1), other.slice(1)];
  while (one && one.at(-1) === other.at(-1)) [one, other] = [one.slice(0, -1), other.slice(0, -1)];
  const isExchange = one.length === 2 && other === one[1] + one[0];
  return Math.max(one.length, other.length) === 1 || isExchange ? [one, other] : null;
}

let byPinyin;

function soundAlike(rules, slip) {
  const codes = () => Array.from({ length: 3755 }, (_, place) => [0xb0 + Math.floor(place / 94), 0xa1 + (place % 94)]);
  byPinyin ??= new TextDecoder("gbk").decode(new Uint8Array(codes().flat()));
  const [one, other] = slip.map((sign) => byPinyin.indexOf(sign));
  return one >= 0 && other >= 0 && Math.abs(one - other) <= rules.syllableSpan;
}
