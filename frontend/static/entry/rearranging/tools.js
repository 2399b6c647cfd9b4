// What the entry page shows of acts: a button for the menu, and notes on what was done, refused or is in dispute.

import { h, holdStill } from "../dom.js";
import { valueLabel } from "../parse.js";
import { cellKey, cellLabel, fieldAt, groupLabel, hashOf, sheetOf } from "../places.js";
import { conditionsOf } from "../progress.js";
import { recall, remember, user } from "../settings.js";
import { say } from "../words.js";
import { effects, itemOf, placeLabel, undoing } from "./acts.js";
import { destinationOf, disputes, freePass, settled, strandedAmendments } from "./disputes.js";
import { openDialog, openMenu } from "./menu.js";
import { Impossible, cellsIn, differences, lastOf, planned, rowAt, waysTo } from "./plans.js";
import { familyOf, isRefused, replayed } from "./replay.js";
import { isAct, seriesOf } from "./order.js";

const LISTED = 4;

// What `work` returns, or null if it is impossible.
function attempt(work, onFault) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Impossible)) throw error;
    onFault?.(error.message);
    return null;
  }
}

const orSayWhy = (work) => attempt(work, (why) => openDialog(say("notRearranged"), () => h("p", why)));

export class Rearranging {
  #view;
  #column;
  // The act that the page tells of, and the sheet on which it does.
  #told;
  // By id, the acts that were done again as others.
  #redone = new Map();

  constructor(editor) {
    Object.assign(this, { editor, book: editor.book, key: `${user}.act.${editor.book.id}` });
    editor.acts = this;
    const label = say("rearrange");
    const attributes = { type: "button", "aria-label": label, title: label, onmousedown: holdStill };
    [this.button, this.pointButton] = [0, 1].map(() =>
      h("button.quiet.more", { ...attributes, onclick: () => this.#openMenu() }, "⋯"),
    );
  }

  refresh(view) {
    const { active } = this.editor;
    this.#view = view;
    this.button.hidden = !view?.body || !this.book.writable || view.sheet.name === "@site";
    this.pointButton.hidden = !active || !seriesOf(active.address);
  }

  notes() {
    if (!this.book.writable) return [];
    const troubles = this.#troubles();
    const { act, hash } = this.#told ?? {};
    const undo = [say("undo"), () => this.#undo(act)];
    const isTold = hash === location.hash && !troubles[0];
    return [...troubles, isTold && { id: act.id, tone: "success", text: act.label, actions: [undo] }];
  }

  // For the note of a cell in conflict: the first way to settle its whole pass, if that is in dispute.
  forWholePass(address) {
    return this.#troubles()
      .find((note) => note?.cells?.includes(cellKey(address)))
      ?.actions.find(Boolean);
  }

  #troubles() {
    const { book } = this;
    return book.derived("acts in trouble", () => {
      const refused = book.items.find(isRefused);
      const noteOf = (dispute) => ({ ...this.#disputeNote(dispute), cells: dispute.items.map(cellKey) });
      // These come first, since a pass cannot be settled while one of them is in it.
      const stranded = strandedAmendments(book);
      const notes = stranded.length ? [this.#strandedNote(stranded)] : disputes(book).map(noteOf);
      return [refused && this.#refusalNote(refused), ...notes];
    });
  }

  #strandedNote(stranded) {
    const { book } = this;
    const follow = () => {
      this.editor.commit();
      const now = strandedAmendments(book);
      book.outbox.change(
        now.map(({ item, to }) => book.draft(to, item, book.seen(to))),
        now.flatMap(({ item }) => book.cell(item).items),
      );
    };
    return {
      tone: "error",
      text: `${stranded[0].item.message} ${say("amendmentsWait", { count: stranded.length })}`,
      actions: [[say("followMove"), follow]],
      cells: stranded.map(({ item }) => cellKey(item)),
    };
  }

  #openMenu() {
    const { book, editor } = this;
    editor.commit();
    const last = recall(this.key);
    const mayUndo = last && !last.isReversed && attempt(() => undoing(book, last));
    const undoLast = mayUndo && { text: say("undoAct", { act: last.label }), work: () => this.#undo(last) };
    const address = editor.active?.address;
    this.#column = address?.column;
    const act = (does, places) => this.#record(() => this.#perform(planned(book, does, places)));
    openMenu(book, this.#view, address, act, undoLast);
  }

  #undo(act) {
    this.#record(() => this.#reverse(act));
  }

  #record(work) {
    this.editor.commit();
    const step = (act) => act && (() => step(orSayWhy(() => this.#reverse(act))));
    const done = orSayWhy(work);
    if (done) this.editor.record(step(done));
  }

  #reverse(first) {
    let act = first;
    while (this.#redone.has(act.id)) act = this.#redone.get(act.id);
    const held = this.book.outbox.find(act.id);
    return held && isRefused(held) ? this.#replay(held) : this.#perform(undoing(this.book, act));
  }

  #perform(fields) {
    const { book } = this;
    const act = itemOf(book, fields);
    book.outbox.change(...effects(book, act));
    remember(this.key, act);
    this.#show(act);
    return act;
  }

  // The page goes where the readings have gone, and the next key replaces nothing.
  #show(act) {
    const { book, editor } = this;
    const { does, places, isReversed } = act;
    const place = places[isReversed ? 0 : places.length - 1];
    this.#told = null;
    if (place.point) {
      const { columns } = sheetOf(book.layout, place.sheet);
      const { name: column } = columns.find(({ name }) => name === this.#column) ?? columns[0];
      editor.reveal({ ...place, row: rowAt(place, place.point), column });
      editor.active?.choose("");
      return;
    }
    let to = { ...place, row: place.group !== undefined && rowAt(place, lastOf(cellsIn(book, [place])) + 1) };
    if (does === "remove") {
      const sample = this.#view?.sample || place.sample;
      const condition = isReversed ? place.condition : conditionsOf(book, sample).all[0];
      to = { sample, sheet: this.#view?.sheet?.name, condition };
    }
    if (hashOf(to) === location.hash) dispatchEvent(new Event("hashchange"));
    else location.assign(hashOf(to));
    if (!isReversed) this.#told = { act, hash: location.hash };
    editor.changed();
  }

  // By its id, since the outbox may have been read again, or another tab have settled it.
  #replay({ id }, instead) {
    this.editor.commit();
    const act = this.book.outbox.find(id);
    if (!act || !isRefused(act)) return;
    const { put, drop, redone } = replayed(this.book, act, instead);
    this.book.outbox.change(put, drop);
    for (const pair of redone) this.#redone.set(...pair);
    remember(this.key, [...redone.values()].at(-1) ?? null);
    this.#told = null;
  }

  #refusalNote(act) {
    const { book } = this;
    const { layout } = book;
    const family = familyOf(book, act);
    const stored = book.supposing(book.items.filter((item) => item.status === "saved"));
    const written = act.writes.map((write) => ({ ...write, value: stored.cell(write).value }));
    const changes = act.status === "conflict" ? differences(act.saw, [...cellsIn(stored, act.places), ...written]) : [];
    const told = (cell) => `${cellLabel(layout, cell)}: ${valueLabel(fieldAt(layout, cell), cell.value)}`;
    const listed = [...changes.slice(0, LISTED).map(told), ...(changes.length > LISTED ? ["…"] : [])].join("; ");
    const later = family.filter(isAct).length - 1;
    const rest = book.supposing(book.outbox.items.filter((item) => !family.includes(item)));
    const isMove = ["move", "append", "swap"].includes(act.does);
    const ways = act.status !== "conflict" || act.undoes ? [] : isMove ? waysTo(rest, ...act.places) : [act.does];
    const isPossible = (does) => attempt(() => replayed(book.supposing([...rest.outbox.items, act]), act, does));
    const again = (does) => [
      say(act.twin ? "insertAnother" : does === act.does ? "actAgain" : `way_${does}`),
      () => orSayWhy(() => this.#replay(act, does)),
    ];
    const [redo, takeBack] = [ways.filter(isPossible).map(again), [say("takeBack"), () => this.#replay(act)]];
    return {
      id: act.id,
      tone: "error",
      text: [
        say("actRefused", { act: act.label }),
        act.message,
        listed && say("serverHas", { values: listed }),
        later > 0 && say("laterActs", { count: later }),
        family.length > later + 1 && say("typedSince"),
      ]
        .filter(Boolean)
        .join(" "),
      actions: act.twin ? [takeBack, ...redo] : [...redo, takeBack],
    };
  }

  #disputeNote({ place, clash, counts: [mine, theirs] }) {
    const { book } = this;
    const settle = (text, does, to) => [
      text,
      () => this.#record(() => this.#perform(settled(book, does, [place, to]))),
    ];
    const label = placeLabel(book.layout, place);
    if (clash.displaced) {
      const to = destinationOf(clash, place);
      const actions = [to && settle(say("followMove"), "both", to), settle(say("keepHere"), "both")];
      return { tone: "error", text: `${clash.message} ${say("pointsWait", { place: label, count: mine })}`, actions };
    }
    const free = freePass(book, place);
    const pass = free && groupLabel(sheetOf(book.layout, place.sheet), free.group);
    const { author } = clash.stored ?? clash.rival;
    // Readings taken from a colleague's export are not "mine".
    const name = clash.handed?.name;
    const told = { place: label, mine, theirs, author, name, pass };
    return {
      tone: "error",
      text: say(name ? "twoHandedSeries" : "twoSeries", told),
      actions: [
        settle(say("keepBoth"), "both"),
        free && settle(say(name ? "keepHandedApart" : "keepApart", told), "both", free),
        settle(say(name ? "keepOnly" : "keepMine", told), "mine"),
        settle(say(name ? "keepOnly" : "keepTheirs", { name: author }), "theirs"),
      ],
    };
  }
}
