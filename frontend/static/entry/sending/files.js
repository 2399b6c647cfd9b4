// Sends one file, or one file's removal.

import { Refusal, post } from "../server.js";
import { refuse } from "./refusals.js";

export async function sendFile(outbox, [item]) {
  const form = new FormData();
  if (item.kind === "file") {
    for (const key of ["id", "sample", "sheet", "row", "column", "caption"]) form.set(key, item[key]);
    form.set("file", item.blob, item.name);
  }
  try {
    const stored = await post(item.url, item.kind === "file" ? form : { reason: item.reason });
    outbox.change([{ ...item, status: "saved", revision: stored.revision }]);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuse(outbox, [item], error);
  }
}
