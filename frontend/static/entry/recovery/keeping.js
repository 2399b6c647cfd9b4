// What a device keeps in case the server goes back. It lies beside the previews, under ids that sort after theirs:
//
//   seen:INSPECTION            {mark, at} of the copy, which outlasts it
//   seen:INSPECTION:MARK…      {mark, copy?} that was replaced or let go before the server confirmed it
//   sent:INSPECTION:ID         {item} that the server has stored
//   sent-file:INSPECTION:ID    the same, for one with a file's bytes

import { doubt, markOf, noteChecked } from "./marks.js";

export const under = (prefix) => IDBKeyRange.bound(prefix, `${prefix}~`);
export const beforeHistory = () => IDBKeyRange.upperBound("seen");
export const sentId = ({ blob, inspection, id }) => `sent${blob ? "-file" : ""}:${inspection}:${id}`;

export function putCopy({ held, previews }, copy) {
  held.put(copy);
  previews.put({ id: `seen:${copy.id}`, mark: markOf(copy), at: Date.now() });
}

export function keepUnconfirmed({ previews }, inspection, mark, copy) {
  const id = `seen:${inspection}:${mark}`;
  // A bare mark must not take the place of a copy.
  if (copy) previews.put({ id: `${id}:copy`, mark, copy });
  else previews.put({ id, mark });
}

export function keepCopy(stores, copy, isChecked) {
  const { held, previews } = stores;
  held.get(copy.id).onsuccess = ({ target: { result: kept } }) => {
    if (kept?.revision > copy.revision) return isChecked || doubt(true);
    previews.get(`seen:${copy.id}`).onsuccess = ({ target: { result: seen } }) => {
      const mark = markOf(kept ?? seen ?? copy);
      if (!(isChecked && kept) && ![markOf(copy), "new"].includes(mark)) {
        keepUnconfirmed(stores, copy.id, mark, kept);
        noteChecked(0);
      }
      putCopy(stores, copy);
    };
  };
}

export function keepSent(stores, item, isChecked) {
  stores.outbox.delete(item.id);
  stores.previews.put({ id: sentId(item), item });
  if (!isChecked && item.ack) keepUnconfirmed(stores, item.inspection, item.ack);
}
