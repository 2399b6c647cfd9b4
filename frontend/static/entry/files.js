// Photos and files of the inspection, a check or a line of a log. They wait in the outbox as readings do.

import { read, transact } from "./database.js";
import { ask, button, download, h, icon, iconButton, redraw, setText } from "./dom.js";
import { textFault } from "./parse.js";
import { aboutFile, addFiles, canBeSmaller, makeSmaller } from "./photos/choosing.js";
import { MEDIA_TYPES } from "./photos/examining.js";
import { cellKey, cellLabel } from "./places.js";
import { relocated } from "./rearranging/scope.js";
import { regret } from "./sending/files.js";
import { SIZE_CAUSES, get } from "./server.js";
import { causeOf } from "./status.js";
import { dotted, say } from "./words.js";

export const WHOLE_INSPECTION = { sample: 0, sheet: "", row: "", column: "" };
const pictures = new Map();

const isPhoto = (file) => file.media_type.startsWith("image/");
const isUnsent = (item) => item?.status && item.status !== "saved";
const urlOf = (book, file) => `${book.layout.urls.attachments}${file.id}/`;

export function filesOf(book) {
  const { items, copy } = book;
  const about = (file, kind) => items.filter((item) => item.kind === kind && item.file === file.id);
  const isRemoved = (file) => about(file, "removal").some(({ status }) => ["waiting", "saved"].includes(status));
  const captioned = (file) => {
    const recaptioning = about(file, "caption").at(-1);
    const { caption } = recaptioning ?? file;
    return { ...relocated(file, items), recaptioning, storedCaption: file.caption, caption };
  };
  const own = items.filter((item) => item.kind === "file" && !copy.attachments.some(({ id }) => id === item.id));
  return [...copy.attachments, ...own].filter((file) => !isRemoved(file)).map(captioned);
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
  #original = h("input", { type: "checkbox" });

  constructor(book, subject) {
    Object.assign(this, { book, subject, showsAll: subject === WHOLE_INSPECTION });
    const chooser = (attributes) =>
      h("input.unseen", { type: "file", ...attributes, onchange: ({ target }) => this.#chosen(target) });
    // Android offers no camera where several files may be chosen.
    const hasCamera = matchMedia("(pointer: coarse)").matches;
    const adders = h(
      ".actions",
      h("label.button", say("addFile"), chooser({ multiple: true, accept: MEDIA_TYPES.join() })),
      hasCamera &&
        h("label.button", icon("camera"), say("takePhoto"), chooser({ accept: "image/*", capture: "environment" })),
      h("label.full-size", this.#original, say("keepFullSize")),
    );
    const limits = this.showsAll && h("small", say("fileLimits", { size: book.layout.limits.fileMb }));
    // Above the photos, the buttons stay under the thumb from one photo to the next.
    this.element = h(".stack-tight", book.writable && [adders, limits], this.#fault, this.#list);
  }

  // Returns how many there are.
  refresh() {
    const files = filesOf(this.book).filter((file) => this.showsAll || cellKey(file) === cellKey(this.subject));
    const empty = () => this.showsAll && h("li.muted", say("noFiles"));
    redraw(
      this.#list,
      files.map(({ id, status, caption, shrinkTo, recaptioning }) => [
        id,
        status,
        caption,
        shrinkTo,
        recaptioning?.status,
      ]),
      () => (files.length ? files.map((file) => this.#tile(file)) : empty()),
    );
    return files.length;
  }

  #tile(file) {
    const { book } = this;
    const picture = isPhoto(file) ? h("img", { alt: file.caption || file.name }) : h("span.document", "PDF");
    if (isPhoto(file) && !file.shrinkTo)
      pictureOf(book, file).then(
        (url) => (picture.src = url),
        () => {},
      );
    const opener = file.blob
      ? h("button", { type: "button", onclick: () => download(file.blob, file.name) }, picture)
      : h("a", { href: urlOf(book, file), target: "_blank" }, picture);
    const unsent = [file, file.recaptioning].find(isUnsent);
    const state = !unsent ? "server" : unsent.status === "waiting" ? "device" : "problem";
    const where = state === "problem" ? causeOf(unsent) : say(state === "device" ? "onDevice" : "onServer");
    const isTooLarge = state === "problem" && SIZE_CAUSES.includes(file.message) && canBeSmaller(file);
    const words = h(
      "div",
      h("span", file.caption || file.name),
      h("small", dotted(this.showsAll && cellLabel(book.layout, file), file.handed?.name, where)),
      isTooLarge && button(say("sendSmaller"), () => makeSmaller(book.outbox, book.outbox.find(file.id)), ".link"),
      book.writable && button(say(file.caption ? "changeCaption" : "addCaption"), () => this.#caption(file), ".link"),
    );
    const removal = book.writable && iconButton("bin", `${say("remove")}: ${file.name}`, () => this.#remove(file));
    return h("li", { "data-state": state }, opener, h(".caption", words, removal));
  }

  async #chosen(input) {
    const { book } = this;
    const files = [...input.files];
    input.value = "";
    setText(this.#fault, "");
    const options = { held: filesOf(book).length, isOriginal: this.#original.checked };
    setText(this.#fault, (await addFiles(book, this.subject, files, options)).join(" "));
  }

  // A caption is an item of its own, since its file may be on its way, or on a colleague's phone.
  async #caption(file) {
    const { book } = this;
    const { layout, outbox } = book;
    const src = pictures.get(file.id);
    const caption = await ask({
      title: file.name,
      label: say("caption"),
      value: file.caption,
      required: false,
      fault: (text) => textFault(text, layout, layout.limits.caption),
      picture: src && h("img", { alt: "", src }),
      action: say("saveCaption"),
    });
    if (typeof caption !== "string") return;
    outbox.change(
      [],
      aboutFile(outbox, file).filter(({ status }) => status !== "waiting"),
    );
    // A refusal has shown the caption that the server has, so this one replaces that.
    const was = file.recaptioning?.status === "refused" ? file.storedCaption : file.caption;
    if (caption === was) return;
    const about = { kind: "caption", url: `${urlOf(book, file)}caption/`, file: file.id };
    outbox.change([book.make(file, { ...about, caption, was, shown: `${file.name}: ${caption}` })]);
  }

  #remove(file) {
    const { book } = this;
    const { outbox } = book;
    if (!confirm(say("removeQuestion", { name: file.caption || file.name }))) return;
    const shown = `${say("remove")}: ${file.name}`;
    const removal = book.make(file, { kind: "removal", url: `${urlOf(book, file)}remove/`, file: file.id, shown });
    if (!isUnsent(outbox.find(file.id))) return outbox.change([removal], aboutFile(outbox, file));
    regret(removal);
    outbox.change([], [file, ...aboutFile(outbox, file)]);
  }
}
