// The entry page: the list of sheets, the sheet that the address bar names, and the state of the outbox.

import { clockNote } from "./clock/note.js";
import { contents } from "./contents.js";
import { Dock } from "./dock.js";
import { afterNextFrame, ask, h, icon, narrow, redraw, setText, touch } from "./dom.js";
import { Editor } from "./editor.js";
import { Files, WHOLE_INSPECTION, keepPreviews } from "./files.js";
import { prepareFindings } from "./findings/all.js";
import { Leaving } from "./leaving.js";
import { textFault } from "./parse.js";
import { hashOf, placeIn, placeOf, sheetOf } from "./places.js";
import { guardPlainPage, plainPageNote } from "./plain-http/guard.js";
import { hasConditions, ownerOf, shownSheets } from "./progress.js";
import { Rearranging } from "./rearranging/tools.js";
import { recall, remember, user } from "./settings.js";
import { Sheet } from "./sheet.js";
import { setupNote } from "./starting/facts.js";
import { Setup } from "./starting/setup.js";
import { Unsent, drawNotes, refreshChip, syncNotes } from "./status.js";
import { Items } from "./verdicts/items.js";
import { dotted, say } from "./words.js";

// The list of sheets takes the longest to work out, and nobody reads it between two key presses.
const CONTENTS_DELAY_MS = 500;

// It changes with a return, even if the page never saw the submission before it.
const stageOf = ({ copy }) => `${copy.state} ${copy.submitted_revision}`;

export class Workspace {
  #title = h("h2");
  #subtitle = h("small");
  #back = h("a.button.quiet.back", { "aria-label": say("allSheets") }, icon("back"));
  #chip = h("a.sync", { href: hashOf({ sheet: "@unsent" }) });
  #notes = h(".notes.stack-tight");
  #contents = h("nav.contents", { "aria-label": say("allSheets") });
  #pane = h(".pane");
  #glance = h("div");
  #asked = new Set();
  #isDue = false;
  #contentsTimer;

  constructor(book, sync) {
    Object.assign(this, { book, sync, machine: 1, stage: stageOf(book) });
    this.editor = new Editor(book, (address) => this.#reveal(address));
    this.dock = new Dock(this.editor);
    this.dock.element.append(this.#glance);
    this.acts = new Rearranging(this.editor);
    this.dock.undo.before(this.acts.pointButton);
    const bar = h(".bar", this.#back, h("div", this.#title, this.#subtitle), this.acts.button, this.#chip);
    this.element = h(".workspace", h(".work", bar, this.#notes, this.#pane), this.#contents, this.dock.element);
  }

  start() {
    const { editor, sync } = this;
    for (const source of [editor, sync]) source.addEventListener("change", () => this.#refreshSoon());
    editor.addEventListener("typing", () => this.#refreshTools());
    sync.addEventListener("change", () => sync.state === "connected" && keepPreviews(this.book));
    addEventListener("hashchange", () => this.#route());
    for (const media of [narrow, touch]) media.addEventListener("change", () => this.#rebuild());
    guardPlainPage(sync);
    this.#route();
  }

  // With no sheet named, a phone shows the list; a desk has room to stay on a sheet beside it.
  #route() {
    const { book } = this;
    const asked = placeIn(book.layout, location.hash);
    this.machine = asked.sample || this.machine;
    let place = asked;
    if (!asked.sheet && !narrow.matches) {
      const last = this.place ?? recall(`${user}.place.${book.id}`);
      this.machine = asked.sample || (last?.sample <= book.layout.machines.length && last.sample) || this.machine;
      const sheet = sheetOf(book.layout, last?.sheet) ?? shownSheets(book)[0];
      place = { sheet: sheet.name, sample: ownerOf(book, this.machine, sheet), condition: last?.condition ?? 1 };
    }
    const listTop = this.place?.sheet ? this.listTop : scrollY;
    this.#show(place);
    this.listTop = listTop;
    if (narrow.matches) scrollTo(0, this.view ? 0 : listTop);
    else if (this.element.getBoundingClientRect().top < 0) this.element.scrollIntoView();
    if (asked.sheet) this.view?.open?.(asked);
  }

  #show({ sample, sheet: name, condition }) {
    const { book, editor } = this;
    editor.commit();
    // The sheet may be left before the refresh that would have noted them.
    this.view?.head?.noteChoices();
    const sheet = sheetOf(book.layout, name);
    if (sheet) {
      const isSiteOnly = sheet.shared && sheet.kind === "singles";
      const table = {
        sheet,
        sample: isSiteOnly ? 0 : sample || (sheet.shared ? 0 : this.machine),
        condition: hasConditions(sheet) ? condition : 1,
      };
      this.place = { ...table, sheet: sheet.name };
      this.view = new Sheet(editor, table, this.machine);
      remember(`${user}.place.${book.id}`, this.place);
    } else {
      const views = new Map([
        ["@leave", () => new Leaving(book, editor.wedge)],
        ["@items", () => new Items(book)],
        ["@files", () => new Files(book, WHOLE_INSPECTION)],
        ["@setup", () => new Setup(book)],
        ["@unsent", () => new Unsent(this.sync, book.id)],
      ]);
      this.view = views.get(name)?.();
      this.place = { sheet: this.view && name, condition: 1 };
    }
    this.builtFor = this.#basis();
    editor.active = null;
    this.#pane.replaceChildren(this.view?.element ?? "");
    this.#glance.replaceChildren(this.view?.figures?.glance ?? "");
    document.body.classList.toggle("in-sheet", Boolean(this.view));
    this.#back.href = hashOf({ sample: this.machine });
    setText(this.#title, this.view?.title ?? say("allSheets"));
    setText(this.#subtitle, this.view ? dotted(this.view.subtitle, book.layout.number) : "");
    this.#refresh();
    if (!narrow.matches || !this.view) this.#refreshContents();
  }

  // What a view takes for granted when it is built.
  #basis() {
    return JSON.stringify([this.book.layout.tag, this.book.writable, this.book.copy.series]);
  }

  #rebuild() {
    const address = this.editor.active?.address;
    this.#show(this.place);
    if (address) this.#reveal(address);
  }

  #reveal(address) {
    const place = placeOf(this.book.layout, address);
    const isHere = ["sample", "sheet", "condition"].every((key) => (place[key] ?? this.place[key]) === this.place[key]);
    if (!isHere) return location.assign(hashOf(place));
    this.#refresh();
    if (place.column) this.view.open(place);
  }

  #refreshSoon() {
    if (this.#isDue) return;
    this.#isDue = true;
    // The typist waits to see the next cell, so marks, notes and figures follow a frame later.
    const schedule = this.editor.isMoving ? afterNextFrame : queueMicrotask;
    schedule(() => {
      const { isMoving } = this.editor;
      this.#isDue = this.editor.isMoving = false;
      // Building anew would cut a value short, so a new layout waits for the cell that is being typed.
      const canWait = this.view?.followsLayout || (this.editor.typing && this.book.writable);
      if (canWait || this.builtFor === this.#basis()) this.#refresh();
      else this.#rebuild();
      if (isMoving) this.editor.active?.bringIntoView();
      this.#followUp();
    });
  }

  #refresh() {
    this.view?.refresh();
    this.#refreshTools();
    const notes = syncNotes(this.sync, this.book.id, this.view instanceof Unsent);
    redraw(this.#notes, [...notes, ...this.#bookNotes(), ...this.acts.notes()], drawNotes);
    clearTimeout(this.#contentsTimer);
    if (!narrow.matches || !this.view)
      this.#contentsTimer = setTimeout(
        async () => (await prepareFindings(this.book)) && this.#refreshContents(),
        CONTENTS_DELAY_MS,
      );
  }

  #refreshTools() {
    refreshChip(this.#chip, this.sync, this.book.id, Boolean(this.editor.typing));
    this.dock.refresh();
    this.acts.refresh(this.view);
  }

  #refreshContents() {
    contents(this.#contents, this.book, this.machine, this.place.sheet, this.editor.wedge.unplaced);
  }

  #followUp() {
    const { book } = this;
    const isReturned = this.stage !== stageOf(book) && !book.copy.locked;
    this.stage = stageOf(book);
    if (isReturned) this.sync.tryAgain();
    const unasked = this.#unexplained().filter(({ id }) => !this.#asked.has(id));
    for (const { id } of unasked) this.#asked.add(id);
    if (unasked.length) this.#askReason();
  }

  #unexplained() {
    return this.book.outbox.unsent(this.book.id).filter(({ status }) => status === "needs_reason");
  }

  async #askReason() {
    const { book } = this;
    if (document.querySelector("dialog[open]")) return;
    const fault = (text) => textFault(text, book.layout);
    const reason = await ask({
      title: say("reasonTitle"),
      label: say("reasonLabel"),
      value: book.reason,
      fault,
      action: say("saveReason"),
    });
    if (!reason) return;
    book.reason = reason;
    this.sync.retry((item) => item.inspection === book.id && item.status === "needs_reason", { reason });
  }

  #bookNotes() {
    const { book } = this;
    const { locked } = book.copy;
    const isList = !narrow.matches || !this.view;
    const explain = (key) => [[say(key), () => this.#askReason()]];
    return [
      setupNote(book),
      book.refusal && { tone: "error", text: `${book.refusal} ${say("ownCopy")}` },
      !book.writable &&
        !book.outbox.unsent(book.id).some(({ status }) => status === "locked") && {
          tone: "info",
          text: locked || say("readOnly"),
        },
      this.#unexplained().length
        ? { tone: "warning", text: say("needsReason"), actions: explain("giveReason") }
        : book.writable &&
          book.reason && {
            tone: "info",
            text: say("reasonInUse", { reason: book.reason }),
            actions: explain("changeReason"),
          },
      book.writable && clockNote(book.layout, () => this.editor.changed()),
      book.writable && !book.isHeld && { tone: "warning", text: say("notHeld") },
      book.writable && plainPageNote(this.sync, isList),
    ];
  }
}
