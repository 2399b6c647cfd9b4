// The work of someone whose account a restore has taken away. A technician may take it over, as copies under that name.

import { drawNote } from "../cell.js";
import { transact } from "../database.js";
import { h } from "../dom.js";
import { ownCredentials } from "../handover/sealing.js";
import { remember, user } from "../settings.js";
import { ownerless } from "../stores.js";
import { say } from "../words.js";
import { sentId } from "./keeping.js";
import { doubt, markOf } from "./marks.js";

// `onChange` is told whether there is any.
export function ownerlessStores(sync, onChange) {
  const element = h(".stack-tight", { hidden: true });
  const show = async () => {
    const me = await ownCredentials(sync.outbox);
    const isNear = ({ person }) => !person?.station || !me.station || person.station === me.station;
    const found = me.writes === false ? [] : (await ownerless().catch(() => [])).filter(isNear);
    const note = (one) => {
      const name = one.person?.name ?? say("somebody");
      const actions = [[say("takeOver"), () => takeOver(sync, one, name).then(show)]];
      return drawNote({ tone: "error", text: say("ownerless", { name }), actions });
    };
    element.replaceChildren(...found.map(note));
    element.hidden = !found.length;
    onChange?.(found.length > 0);
  };
  show();
  return element;
}

// Their store goes only once this person's has it all. The next check then finds what the server lacks.
async function takeOver(sync, { store, items, copies }, name) {
  await transact("readwrite", ({ outbox, previews }) => {
    for (const own of items) {
      const item = own.handed ? own : { ...own, copied: own.copied ?? name };
      const mark = markOf(item);
      previews.put({ id: `seen:${item.inspection}:${mark}:taken`, mark });
      if (item.status === "saved") previews.put({ id: sentId(item), item });
      else outbox.put({ ...item, status: item.status === "declined" ? item.status : "lost" });
    }
    for (const copy of copies) {
      const layout = { ...copy.layout, user: { name: "", writes: true } };
      previews.put({ id: `seen:${copy.id}:${store}`, mark: markOf(copy), copy: { ...copy, layout } });
    }
  });
  remember(`${user}.entered`, true);
  for (const key of Object.keys(localStorage)) if (key.startsWith(`tilth.${store}.`)) localStorage.removeItem(key);
  indexedDB.deleteDatabase(`tilth-${store}`);
  doubt(true);
  await sync.outbox.announce();
  sync.soon(0);
}
