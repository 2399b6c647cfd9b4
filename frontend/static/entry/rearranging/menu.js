// The dialogs that offer acts: one menu for the point, the pass and the sheet, and the choice of where to move.

import { button, h, redraw } from "../dom.js";
import { groupLabel, naturally, sharedLabel, sheetOf } from "../places.js";
import { conditionsOf, hasConditions } from "../progress.js";
import { say } from "../words.js";
import { placeLabel } from "./acts.js";
import { freePass } from "./disputes.js";
import { cellsIn, lastOf, numberOf, readingsIn, waysTo } from "./plans.js";
import { seriesOf } from "./order.js";

// `draw` is given choice(text, work, classes), which makes a button that closes the dialog first.
export function openDialog(title, draw) {
  const close = () => {
    dialog.close();
    dialog.remove();
  };
  const choice = (text, work, classes) => button(text, () => (close(), work?.()), classes);
  const content = h(".stack-tight", h("h2", { id: "acts" }, title), draw(choice), choice(say("cancel"), null, ".link"));
  const dialog = document.body.appendChild(
    h("dialog.card.acts", { "aria-labelledby": "acts", onclose: close }, content),
  );
  dialog.showModal();
}

const countOf = (book, place) => readingsIn(book, place).length;

// `view` is the open sheet and `address` the cell in hand, if any. `act(does, places)` does one.
export function openMenu(book, view, address, act, undoLast) {
  const { layout } = book;
  const { sample, sheet } = view;
  const whole = { sample, sheet: sheet.name, condition: hasConditions(sheet) ? view.condition : undefined };
  const atPoint = address && seriesOf(address);
  const pass = sheet.kind === "points" && { ...whole, group: atPoint ? atPoint.group : view.body?.current };
  const point = atPoint && numberOf(address) <= lastOf(cellsIn(book, [pass])) && { ...pass, point: numberOf(address) };
  const passes = sheet.group ? (atPoint ? [pass.group] : (view.body?.shown ?? [])) : [];
  const conditions = layout.machines.map(({ number }) => ({ sample: number, condition: whole.condition }));
  const isOneOfSeveral = whole.condition && (whole.condition > 1 || conditionsOf(book, sample).all.length > 1);
  const begun = isOneOfSeveral ? conditions.filter((place) => cellsIn(book, [place]).length) : [];
  openDialog(say("rearrange"), (choice) => {
    const mover = (text, place) =>
      countOf(book, place) > 0 &&
      destinations(book, place).length > 0 &&
      choice(text, () => openMove(book, place, act));
    const choices = [
      point && choice(say("insertPoint", point), () => act("insert", [point])),
      point && choice(say("deletePoint", point), () => act("delete", [point])),
      ...passes.map((group) => mover(say("movePass", { pass: groupLabel(sheet, group) }), { ...whole, group })),
      mover(say("moveSheet"), whole),
      begun.length && choice(say("removeCondition", whole), () => openRemoval(book, sample, begun, act), ".danger"),
      undoLast && choice(undoLast.text, undoLast.work),
    ].filter(Boolean);
    const hint = pass && !point && countOf(book, whole) > 0 ? "chooseAPoint" : !choices.length && "nothingToRearrange";
    return [choices, hint && h("p.small.muted", say(hint))];
  });
}

// For each part of a place in which there is a choice: [part, its label, [value, label] for each option].
function destinations(book, from) {
  const { layout } = book;
  const sheet = sheetOf(layout, from.sheet);
  const machines = layout.machines.map(({ number, label }) => [number, label]);
  const everywhere = machines.flatMap(([number]) => conditionsOf(book, number).all);
  const upTo = (most) => Array.from({ length: most }, (_, index) => index + 1);
  const conditions = upTo(Math.min(Math.max(from.condition ?? 0, ...everywhere) + 1, layout.limits.conditions));
  const owners = [[0, sharedLabel(sheet)], ...machines].filter(([number]) => number || sheet.shared);
  const used = from.group ? owners.flatMap(([number]) => book.rows(number, sheet)).map(({ group }) => group) : [];
  const numbered = () => upTo(Math.max(sheet.least?.groups ?? 1, ...used) + 1).map(String);
  const groups = from.group
    ? [...new Set([...used, ...(sheet.group === "layer" ? sheet.groupNames : numbered())])]
    : [];
  return [
    ["sample", say("whose"), sheet.shared && sheet.kind === "singles" ? [] : owners],
    [
      "condition",
      say("conditions"),
      from.condition ? conditions.map((number) => [number, say("condition", { number })]) : [],
    ],
    ["group", sheet.groupLabel, groups.sort(naturally).map((group) => [group, groupLabel(sheet, group)])],
  ].filter(([, , options]) => options.length > 1);
}

function openMove(book, from, act) {
  const parts = destinations(book, from);
  const [part, , options] = parts[0];
  const to = (from.group && freePass(book, from)) || {
    ...from,
    [part]: options.find(([one]) => one !== from[part])[0],
  };
  openDialog(say("moveWhere", { place: placeLabel(book.layout, from) }), (choice) => {
    const ways = h(".stack-tight", { "aria-live": "polite" });
    const drawWays = () => {
      if (parts.every(([name]) => to[name] === from[name])) return h("p.muted", say("samePlace"));
      const count = countOf(book, to);
      const way = (does, index) => choice(say(`way_${does}`), () => act(does, [from, to]), index ? "" : ".primary");
      return [count && h("p.notice", say("placeHolds", { count })), waysTo(book, from, to).map(way)];
    };
    // Until a pass is chosen, one that goes to another machine or condition keeps its number.
    let proposed = to.group;
    const chooser = ([name, label, among]) => {
      const onchange = ({ target }) => {
        to[name] = among[target.selectedIndex][0];
        const group = target.parentNode.querySelector("[name=group]");
        if (target === group) proposed = null;
        if (group && proposed) {
          to.group = to.sample === from.sample && to.condition === from.condition ? proposed : from.group;
          group.value = to.group;
        }
        redraw(ways, to, drawWays);
      };
      const option = ([value, text]) => h("option", { value, selected: value === to[name] }, text);
      return h("select", { name, "aria-label": label, onchange }, among.map(option));
    };
    return [h(".destination", parts.map(chooser)), redraw(ways, to, drawWays)];
  });
}

function openRemoval(book, sample, begun, act) {
  const own = begun.filter((place) => place.sample === sample);
  const total = (places) => places.reduce((sum, place) => sum + countOf(book, place), 0);
  openDialog(say("removeCondition", begun[0]), (choice) => {
    const way = (places, whose) =>
      choice(say("removeFrom", { whose, count: total(places) }), () => act("remove", places), ".danger");
    return [
      h("p", say("removeConditionHelp")),
      own.length && way(own, book.layout.machines[sample - 1].label),
      begun.length > own.length && way(begun, say("allMachines")),
    ];
  });
}
