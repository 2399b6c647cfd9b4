// Puts chosen files in the outbox, or says at once why not.

import { say } from "../words.js";
import { isWhole, typeOf } from "./examining.js";
import { USUAL_PIXELS, imageOf, shrink } from "./shrinking.js";

const LARGEST_PHOTO_MB = 100;
// For a layout that an older version kept.
const FIRST_LIMITS = { megapixels: 50, files: 300 };

async function pixelsOf(blob) {
  const { width, height } = await imageOf(blob);
  return width * height;
}

const isOverLimits = async (blob, { fileMb, megapixels }) =>
  blob.size > fileMb * 2 ** 20 || (blob.type !== "application/pdf" && (await pixelsOf(blob)) > megapixels * 1e6);

// Returns {item, remark}, either of which may be missing.
async function keep(book, subject, file, limits, isOriginal) {
  const { name } = file;
  const no = (key, size) => ({ remark: say(key, { name, size }) });
  const type = typeOf(new Uint8Array(await file.slice(0, 8).arrayBuffer()));
  if (!type) return no("wrongFileType");
  const isPhoto = type.startsWith("image/");
  const mostMb = isPhoto ? LARGEST_PHOTO_MB : limits.fileMb;
  if (file.size > mostMb * 2 ** 20) return no("fileTooLarge", mostMb);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!isWhole(bytes, type)) return no("damagedFile");
  const blob = new Blob([bytes], { type });
  const isOver = await isOverLimits(blob, limits);
  const item = book.make(subject, {
    ...subject,
    kind: "file",
    url: book.layout.urls.attachments,
    name,
    shown: name,
    media_type: type,
    blob,
    caption: "",
    shrinkTo: isPhoto && (isOver || !isOriginal) ? USUAL_PIXELS : 0,
  });
  await book.outbox.change([item]);
  return { item, isOver, remark: isOver && isOriginal && say("shrunkAllTheSame", { name, ...limits }) };
}

// A photo just taken exists nowhere else, so every one is on the disk before the first is shrunk.
// `held` is how many the inspection holds already. Resolves with what the person must be told.
export async function addFiles(book, subject, files, { held, isOriginal }) {
  const { outbox } = book;
  const limits = { ...FIRST_LIMITS, ...book.layout.limits };
  const results = [];
  for (const file of files) {
    const isFull = held + results.filter(({ item }) => item).length >= limits.files;
    const said = (key) => ({ remark: say(key, { name: file.name, count: limits.files }) });
    results.push(
      isFull
        ? said("tooManyFiles")
        : await keep(book, subject, file, limits, isOriginal).catch(() => said("damagedFile")),
    );
  }
  for (const result of results.filter(({ item }) => item)) {
    await shrink(outbox, result.item);
    const item = outbox.find(result.item.id);
    if (!result.isOver || item?.blob.size !== result.item.blob.size) continue;
    result.remark = say("cannotShrink", { name: item.name, ...limits });
    outbox.change([{ ...item, status: "invalid", message: result.remark }]);
  }
  return results.map(({ remark }) => remark).filter(Boolean);
}

export const canBeSmaller = (file) => file.blob?.size > 50_000 && !file.handed && file.media_type.startsWith("image/");

// For a photo that was refused for its size: the usual size if it was larger, and then half as many pixels each time.
export async function makeSmaller(outbox, file) {
  const shrinkTo = Math.min(USUAL_PIXELS, (await pixelsOf(file.blob)) / 2);
  const item = { ...file, status: "waiting", shrinkTo };
  outbox.change([item, ...aboutFile(outbox, file).map((other) => ({ ...other, status: "waiting" }))]);
  await shrink(outbox, item);
}

export const aboutFile = (outbox, { id }) => outbox.unsent().filter((item) => item.file === id);
