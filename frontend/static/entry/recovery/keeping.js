// What a device keeps in case the server goes back. It lies beside the previews, under ids that sort after theirs:
//
//   seen:INSPECTION            {mark, at} of the copy, which outlasts it
//   seen:INSPECTION:MARK       {mark, copy?} that was replaced or let go before the server confirmed it
//   sent:INSPECTION:ID         {item} that the server has stored
//   sent-file:INSPECTION:ID    the same, for one with a file's bytes

import { doubt, markOf } from "./marks.js";

export const under = (prefix) => IDBKeyRange.bound(prefix, `${prefix}~`);
export const beforeHistory = () => IDBKeyRange.upperBound("seen");
export const sentId = ({ blob, inspection, id }) => `sent${blob ? "-file" : ""}:${inspection}:${id}`;

export function putCopy({ held, previews }, copy) {
  held.put(copy);
  previews.put({ id: `seen:${copy.id}`, mark: markOf(copy), at: Date.now() });
}

export function keepCopy(stores, copy, isChecked) {
  const { held, previews } = stores;
  held.get(copy.id).onsuccess = ({ target: { result: kept } }) => {
    if (kept?.revision > copy.revision) return isChecked || doubt(true);
    previews.get(`seen:${copy.id}`).onsuccess = ({ target: { result: seen } }) => {
      const mark = markOf(kept ?? seen ?? copy);
      if (!(isChecked && kept) && ![markOf(copy), "new"].includes(mark))
        previews.put({ id: `seen:${copy.id}:${mark}`, mark, copy: kept });
      putCopy(stores, copy);
    };
  };
}

export function keepSent({ outbox, previews }, item, isChecked) {
  outbox.delete(item.id);
  previews.put({ id: sentId(item), item });
  if (!isChecked && item.ack) previews.put({ id: `seen:${item.inspection}:${item.ack}`, mark: item.ack });
}
