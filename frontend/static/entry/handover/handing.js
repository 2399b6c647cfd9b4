// The buttons that pass unsent work from one device to another.

import { drawNote } from "../cell.js";
import { download, h } from "../dom.js";
import { say } from "../words.js";
import { WrongFile, writeExport } from "./export-file.js";
import { notePassed, takeIn } from "./taking.js";

export const canShare = () => navigator.canShare?.({ files: [new File([""], "a.csv", { type: "text/csv" })] });

export async function exportUnsent(outbox, inspection, isShared) {
  const { file, items, left } = await writeExport(outbox, inspection);
  notePassed(items.filter((item) => !outbox.isAtRisk(item)));
  const save = () => download(file, file.name);
  // A phone refuses its share sheet if the tap is too long ago.
  if (isShared) await navigator.share({ files: [file] }).catch(({ name }) => name === "AbortError" || save());
  else save();
  if (left.length && confirm(say("leftOutQuestion", { count: left.length })))
    for (const { blob, name } of left) download(blob, name);
}

// For what the server will not store under its author's name.
export function adoption(sync, { code, handed }) {
  const isAlike = (item) => item.code === code && item.handed?.name === handed.name && item.status === "refused";
  const adopt = () => confirm(say("adoptQuestion", handed)) && sync.retry(isAlike, { isAdopted: true });
  return code === "not_as_author" && [say("adopt"), adopt];
}

export function takingIn(outbox) {
  const report = h(".stack-tight", { role: "status" });
  let shown = [];
  const show = (notes) => {
    shown = notes.filter((note) => note && !note.isOver?.());
    report.replaceChildren(...shown.map(drawNote));
  };
  // One file at a time, or two with the same readings would each find them new.
  let queue = Promise.resolve();
  const take = (file, again) => {
    show([{ tone: "info", text: say("takingIn") }]);
    const failed = (error) => [
      { tone: "error", text: error instanceof WrongFile ? error.message : say("damagedFile", { name: file.name }) },
    ];
    queue = queue.then(async () => show(await takeIn(outbox, file, again).catch(failed)));
  };
  // No `accept`: a file that came by Bluetooth often has a type that would grey it out.
  const onchange = ({ target }) => {
    const [file] = target.files;
    target.value = "";
    if (file) take(file, () => take(file));
  };
  const chooser = h("label.button", say("takeIn"), h("input.unseen", { type: "file", onchange }));
  const element = h(".stack-tight.taking-in", h(".actions", chooser), h("small", say("takeInHelp")), report);
  return { element, refresh: () => shown.some((note) => note.isOver?.()) && show(shown) };
}
