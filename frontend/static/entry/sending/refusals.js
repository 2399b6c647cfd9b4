// What the server refuses stays in the outbox, with the cause.

export function refuse(outbox, items, { code, message }) {
  const status = ["locked", "needs_reason", "invalid"].includes(code) ? code : "refused";
  const kept = items.map(({ id }) => outbox.find(id)).filter(Boolean);
  outbox.change(kept.map((item) => ({ ...item, status, code, message })));
}
