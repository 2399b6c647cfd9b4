// Photos and files of the inspection, a check or a line of a log. They wait in the outbox as readings do.

import { read, transact } from "./database.js";
import { ask, download, h, icon, iconButton, redraw, setText } from "./dom.js";
import { textFault } from "./parse.js";
import { cellKey, cellLabel } from "./places.js";
import { get } from "./server.js";
import { dotted, say } from "./words.js";

export const WHOLE_INSPECTION = { sample: 0, sheet: "", row: "", column: "" };
const SIGNATURES = {
  "image/jpeg": [0xff, 0xd8, 0xff],
  "image/png": [0x89, 0x50, 0x4e, 0x47],
  "application/pdf": [0x25, 0x50, 0x44, 0x46],
};
const pictures = new Map();

const isPhoto = (file) => file.media_type.startsWith("image/");
const urlOf = (book, file) => `${book.layout.urls.attachments}${file.id}/`;

export function filesOf(book) {
  const { items, copy } = book;
  const isRemoved = (file) => items.some((item) => item.file === file.id && ["waiting", "saved"].includes(item.status));
  const own = items.filter((item) => item.kind === "file" && !copy.attachments.some(({ id }) => id === item.id));
  return [...copy.attachments, ...own].filter((file) => !isRemoved(file));
}

// The server's small copy of a photo, kept on the device once it has been fetched.
async function preview(book, file) {
  const kept = await read("previews", file.id).catch(() => null);
  if (kept) return kept.blob;
  const blob = await get(`${urlOf(book, file)}preview/`, "blob");
  await transact("readwrite", ({ previews }) => previews.put({ id: file.id, inspection: book.id, blob })).catch(
    () => {},
  );
  return blob;
}

async function pictureOf(book, file) {
  if (!pictures.has(file.id)) pictures.set(file.id, URL.createObjectURL(file.blob ?? (await preview(book, file))));
  return pictures.get(file.id);
}

const fetched = new Set();

export async function keepPreviews(book) {
  for (const file of book.copy.attachments.filter((other) => isPhoto(other) && !fetched.has(other.id))) {
    fetched.add(file.id);
    await preview(book, file).catch(() => fetched.delete(file.id));
  }
}

export class Files {
  title = say("files");
  #list = h("ul.files");
  #fault = h("p.error", { role: "alert" });

  constructor(book, subject) {
    Object.assign(this, { book, subject, showsAll: subject === WHOLE_INSPECTION });
    const input = h("input.unseen", {
      type: "file",
      multiple: true,
      accept: Object.keys(SIGNATURES).join(),
      onchange: () => this.#chosen(input),
    });
    const adder = h("label.button", icon("camera"), say("addFile"), input);
    const limits = h("small", say("fileLimits", { size: book.layout.limits.fileMb }));
    this.element = h(".stack-tight", this.#list, book.writable && h(".actions", adder, limits), this.#fault);
  }

  // Returns how many there are.
  refresh() {
    const files = filesOf(this.book).filter((file) => this.showsAll || cellKey(file) === cellKey(this.subject));
    const empty = () => this.showsAll && h("li.muted", say("noFiles"));
    redraw(
      this.#list,
      files.map(({ id, status, caption }) => [id, status, caption]),
      () => (files.length ? files.map((file) => this.#tile(file)) : empty()),
    );
    return files.length;
  }

  #tile(file) {
    const { book } = this;
    const picture = isPhoto(file) ? h("img", { alt: file.caption || file.name }) : h("span.document", "PDF");
    if (isPhoto(file))
      pictureOf(book, file).then(
        (url) => (picture.src = url),
        () => {},
      );
    const opener = file.blob
      ? h("button", { type: "button", onclick: () => download(file.blob, file.name) }, picture)
      : h("a", { href: urlOf(book, file), target: "_blank" }, picture);
    const state = file.status === "waiting" ? "device" : !file.status || file.status === "saved" ? "server" : "problem";
    const where = state === "problem" ? file.message : say(state === "device" ? "onDevice" : "onServer");
    const words = h(
      "div",
      h("span", file.caption || file.name),
      h("small", dotted(this.showsAll && cellLabel(book.layout, file), where)),
    );
    const removal =
      book.writable && iconButton("bin", `${say("remove")}: ${file.name}`, () => this.#remove(file, state));
    return h("li", { "data-state": state }, opener, h(".caption", words, removal));
  }

  async #chosen(input) {
    const added = [];
    for (const file of [...input.files])
      added.push(await this.#add(file).catch(() => say("unreadableFile", { name: file.name })));
    input.value = "";
    setText(this.#fault, added.filter((one) => !one.id).join(" "));
    for (const item of added) if (item.id) await this.#askCaption(item);
  }

  // Returns the stored item, or why the file is refused. A photo just taken exists nowhere else, so it is on the disk
  // before anything is asked; `isAsking` keeps it from being sent meanwhile.
  async #add(file) {
    const { book, subject } = this;
    const { layout } = book;
    const { name } = file;
    if (file.size > layout.limits.fileMb * 2 ** 20) return say("fileTooLarge", { name, size: layout.limits.fileMb });
    const bytes = new Uint8Array(await file.arrayBuffer());
    const type = Object.keys(SIGNATURES).find((key) => SIGNATURES[key].every((byte, index) => bytes[index] === byte));
    if (!type) return say("wrongFileType", { name });
    const fields = {
      kind: "file",
      url: layout.urls.attachments,
      name,
      shown: name,
      media_type: type,
      blob: new Blob([bytes], { type }),
    };
    const item = book.make(subject, { ...subject, ...fields, caption: "", isAsking: true });
    await book.outbox.change([item]);
    return item;
  }

  async #askCaption(item) {
    const { book } = this;
    const { layout } = book;
    const picture = isPhoto(item) && h("img", { alt: "", src: await pictureOf(book, item) });
    const fault = (text) => textFault(text, layout, layout.limits.caption);
    const caption = await ask({
      title: item.name,
      label: say("caption"),
      required: false,
      fault,
      picture,
      action: say("attach"),
      refusal: say("remove"),
    });
    if (caption === false) book.outbox.change([], [item]);
    else book.outbox.change([{ ...item, caption: caption ?? "", isAsking: false }]);
  }

  #remove(file, state) {
    const { book } = this;
    if (!confirm(say("removeQuestion", { name: file.caption || file.name }))) return;
    if (state !== "server") return book.outbox.change([], [file]);
    const shown = `${say("remove")}: ${file.name}`;
    book.outbox.change([
      book.make(file, { kind: "removal", url: `${urlOf(book, file)}remove/`, file: file.id, shown }),
    ]);
  }
}
