// What is held back on this device, although a colleague's phone has since delivered or settled it.

import { isBack } from "../recovery/marks.js";

const isHeld = ({ status }) => status !== "waiting";

export function releaseOvertaken({ id, outbox, copy, layout }) {
  const unsent = outbox.unsent(id);
  const isAttached = (item) => copy.attachments.some((file) => file.id === item.id);
  const files = unsent.filter((item) => ["file", "missing"].includes(item.kind) && isHeld(item) && isAttached(item));
  // A caption was refused along with its file.
  const captions = unsent.filter((item) => item.status === "refused" && files.some((file) => file.id === item.file));
  const clashes = unsent.filter(({ kind, status }) => kind === "fact" && status === "conflict");
  const isSettled = (edit) => {
    const own = clashes.filter(({ fact, handed }) => fact === edit.fact && handed?.name === edit.handed?.name);
    const { fact, value } = own.at(-1);
    return [copy.layout, layout].every(({ facts }) => (facts?.[fact] ?? "") === value);
  };
  outbox.change(
    captions.map((item) => ({ ...item, status: "waiting" })),
    [...files, ...clashes.filter(isSettled), ...unsent.filter((item) => isBack(item, copy, unsent))],
  );
}
