// Whether everything has reached the server, and if not, why and what to do.

import { drawNote } from "./cell.js";
import { button, h, link, redraw, setAttribute, setText } from "./dom.js";
import { adoption, canShare, exportUnsent, takingIn } from "./handover/handing.js";
import { canBeSmaller, makeSmaller } from "./photos/choosing.js";
import { isInDoubt, isLost, isOwnLoss } from "./recovery/marks.js";
import { SIZE_CAUSES } from "./server.js";
import { settings } from "./settings.js";
import { dotted, say, withUnit } from "./words.js";

const isHeldBack = (outbox, item) => item.status !== "waiting" || outbox.isAtRisk(item);
const isShutOut = ({ state }) => ["signedOut", "otherUser"].includes(state);
const LISTED = 100;

export const causeOf = ({ message }) => (SIZE_CAUSES.includes(message) ? say(message) : message);

export function refreshChip(chip, sync, inspection, isTyping) {
  const unsent = sync.outbox.unsent(inspection);
  const count = unsent.length + Number(isTyping);
  const problems = unsent.filter((item) => isHeldBack(sync.outbox, item)).length;
  let [state, text] = ["saved", say(sync.state === "offline" ? "savedOffline" : "saved")];
  if (problems) [state, text] = ["attention", say("needAttention", { count: problems })];
  else if (isShutOut(sync))
    [state, text] = ["attention", dotted(say("signInAgain"), count && String(count))];
  else if (isInDoubt()) [state, text] = ["attention", say("unchecked")];
  else if (count) [state, text] = [sync.state === "connected" ? "sending" : "device", say("unsentCount", { count })];
  setAttribute(chip, "data-state", state);
  setText(chip, text);
}

// `isListing` says that the list of what is unsent is on the page, which tells of a loss itself.
export function syncNotes(sync, inspection, isListing) {
  const { outbox, state } = sync;
  const unsent = outbox.unsent(inspection);
  const signIn = [
    say("signIn"),
    `${settings.login}?${new URLSearchParams({ next: location.pathname + location.search + location.hash })}`,
  ];
  const save = unsent.length && [say("export"), () => exportUnsent(outbox, inspection)];
  const refused = unsent.find(({ status }) => status === "locked" || status === "refused");
  const lost = unsent.filter(isLost).length;
  const own = unsent.filter(isOwnLoss);
  const isOwn = (item) => isOwnLoss(item) && item.inspection === inspection;
  const sendOwn = [say("sendOwnAgain", { count: own.length }), () => sync.retry(isOwn)];
  return [
    lost && !isListing && {
      tone: "error",
      text: say("serverLost", { count: lost }),
      actions: [own.length && sendOwn, [say("showLost"), "#sheet=@unsent"]],
    },
    state === "signedOut" && { tone: "warning", text: say("signedOut"), actions: [signIn, save] },
    state === "otherUser" && { tone: "warning", text: say("otherUser") },
    state === "failing" && unsent.length && { tone: "warning", text: say("failing"), actions: [save] },
    refused && { tone: "error", text: refusalText(refused), actions: [...waysOut(sync, refused), save] },
    unsent.some((item) => outbox.isAtRisk(item)) && { tone: "error", text: say("atRisk"), actions: [save] },
  ];
}

const refusalText = (item) => (item.blob ? `${item.name}: ${causeOf(item)}` : `${causeOf(item)} ${say("keptUnsent")}`);

function waysOut(sync, item) {
  if (item.handed && item.code !== "too_large") return [adoption(sync, item)];
  if (!SIZE_CAUSES.includes(item.message)) return [];
  const { outbox } = sync;
  const large = () => outbox.unsent().filter((one) => one.status === "refused" && one.message === item.message);
  const shrinkAll = () => large().forEach((one) => canBeSmaller(one) && makeSmaller(outbox, one));
  return [canBeSmaller(item) && [say("sendSmaller"), shrinkAll], [say("sendAgain"), () => sync.tryAgain()]];
}

export const drawNotes = (notes) => notes.filter(Boolean).map(drawNote);

// What this device still holds: of one inspection, or of all.
export class Unsent {
  title = say("unsentTitle");
  #list = h(".stack");
  #losses = h(".stack");
  #takingIn;

  constructor(sync, inspection) {
    Object.assign(this, { sync, outbox: sync.outbox, inspection });
    this.#takingIn = takingIn(sync.outbox);
    this.element = h(".stack.outbox", this.#takingIn.element, this.#list);
  }

  refresh() {
    this.#takingIn.refresh();
    const all = this.outbox.unsent(this.inspection);
    const items = all.filter((item) => !isLost(item));
    if (all.length > items.length || this.outbox.declined.length || this.#losses.parentNode) this.#showLosses();
    const isDoubtful = all.length > items.length || isInDoubt() || isShutOut(this.sync) || this.hasOwnerless;
    const [held, waiting] = [true, false].map((wanted) =>
      items.filter((item) => (item.status !== "waiting") === wanted),
    );
    const count = this.outbox.unsent().length - all.length;
    const elsewhere = count > 0 && {
      tone: "warning",
      text: say("unsentElsewhere", { count }),
      actions: [[say("deviceTitle"), settings.device]],
    };
    redraw(
      this.#list,
      [count, isDoubtful, isInDoubt(), ...items.map(({ id, status }) => id + status)],
      () => {
        if (!items.length && (elsewhere || isDoubtful))
          return drawNotes([isInDoubt() && { tone: "warning", text: say("uncheckedHelp") }, elsewhere]);
        if (!items.length) return h("p.notice.notice-success", say("nothingUnsent"));
        const actions = h(
          ".actions",
          button(say("sendNow"), () => this.sync.tryAgain(), ".primary"),
          button(say("export"), () => exportUnsent(this.outbox, this.inspection)),
          canShare() && button(say("share"), () => exportUnsent(this.outbox, this.inspection, true)),
          held.length &&
            button(
              say("discard", { count: held.length }),
              () => confirm(say("discardQuestion")) && this.outbox.change([], held),
              ".danger",
            ),
        );
        const more = items.length > LISTED && h("p.muted", say("andMore", { count: items.length - LISTED }));
        return [
          elsewhere && drawNote(elsewhere),
          h("p.muted", say("unsentHelp")),
          actions,
          h(
            "ul.rows",
            [...held, ...waiting].slice(0, LISTED).map((item) => this.#line(item)),
          ),
          more,
        ];
      },
    );
  }

  async #showLosses() {
    const offer = await import("./recovery/offer.js").catch(() => null);
    if (!this.#losses.parentNode) this.element.prepend(this.#losses);
    if (offer) offer.drawLosses(this.#losses, this.sync, this.inspection);
    else redraw(this.#losses, null, () => drawNote({ tone: "error", text: say("lossNeedsSignal") }));
  }

  #line({ link: href, title, label, shown, unit, status, message, handed }) {
    const why = status !== "waiting" && h("p.error", causeOf({ message }) || say("needsReason"));
    const place = link(dotted(!this.inspection && title, label, handed?.name) || say("files"), href);
    return h("li", h(".card-head", place, h("strong", shown ? withUnit(shown, unit) : say("blank"))), why);
  }
}
