// "New inspection" with no signal: first the standard and the kind, then the facts.

import { h, holdStill, redraw } from "../dom.js";
import { kindHas } from "../engine/pack.js";
import { say } from "../words.js";
import { explain, fieldsOf } from "./designation.js";
import { FactsForm } from "./form.js";
import { nameKey, nearNames } from "./names.js";
import { begin } from "./started.js";

const [MAKER, MODEL] = ["manufacturer", "product.model"];

// `asked` has the `standard` and the `kind`, once they are chosen.
export function startPage(outbox, stock, asked) {
  const head = (title, text) => h(".page-head", h("div", h("h1", title), h("p", text)));
  const back = h("a", { href: "#device" }, say("deviceTitle"));
  if (!stock) return h(".stack", head(say("newInspection"), say("notStocked")), h("p", back));
  const standard = stock.standards.find(({ key }) => key === asked.get("standard"));
  if (!standard) {
    const cards = h(".columns.even", stock.standards.map(standardCard));
    return h(".stack", head(say("newInspection"), say("startHelp")), cards, h("p", back));
  }
  const kinds = Object.keys(standard.layouts);
  const kind = [asked.get("kind"), "type", ...kinds].find((key) => kinds.includes(key));
  const title = `${standard.machine} · ${standard.layouts[kind].kind}`;
  return h(".stack", head(title, standard.citation), startForm(outbox, stock.registers, standard, kind));
}

function standardCard({ key, machine, citation, layouts }) {
  const choices = Object.entries(layouts).map(([kind, layout], index) =>
    h(index ? "a.button" : "a.button.primary", { href: `#new&standard=${key}&kind=${kind}` }, layout.kind),
  );
  return h("section.card", h("div", h("h2", machine), h("p.muted.small", citation)), h("p.actions", choices));
}

// Registers that an earlier release left on the device have no rules, until it has had a signal again.
function directoryOf({ manufacturers, formerNames = {}, nameRules }) {
  const keyOf = (name) => (nameRules ? nameKey(nameRules, name) : name);
  const byName = new Map([...manufacturers.map((name) => [name, name]), ...Object.entries(formerNames)]);
  const byKey = new Map([...byName].reverse().map(([name, company]) => [keyOf(name), company]));
  const near = (name) => (nameRules ? nearNames(nameRules, name, [...byName.keys()]) : []);
  return {
    keyOf,
    find: (name) => byName.get(name) ?? byKey.get(keyOf(name)),
    near: (name) => [...new Set(near(name).map((other) => byName.get(other)))],
  };
}

function startForm(outbox, registers, standard, kind) {
  const { manufacturers, models } = registers;
  const directory = directoryOf(registers);
  const layout = standard.layouts[kind];
  const defaults = fieldsOf(layout).map((field) => [field.name, field.default]);
  const [makerList, modelList] = [MAKER, MODEL].map((name) => h("datalist", { id: `fact-${name}-list` }));
  const suggest = (list, names) => redraw(list, names, () => names.map((value) => h("option", { value })));
  suggest(makerList, manufacturers);

  const form = new FactsForm(layout, `${standard.key}.${kind}`, {
    // What is not typed follows the model: first what was last declared of it, then what its code implies.
    facts(typed) {
      const [maker, model] = [MAKER, MODEL].map((name) => typed[name]?.text.trim() ?? "");
      const known = models.filter(([name, key]) => name === directory.find(maker) && key === standard.key);
      suggest(
        modelList,
        known.map(([, , designation]) => designation),
      );
      const declared = known.find(([, , designation]) => directory.keyOf(designation) === directory.keyOf(model))?.[3];
      return { ...Object.fromEntries(defaults), ...explain(layout, model).implied, ...declared };
    },
    noteOn({ name }, value) {
      if (name !== MAKER || !value || manufacturers.includes(value)) return null;
      const company = directory.find(value);
      const take = (text) => () => {
        form.typed[MAKER] = { text };
        form.refresh();
      };
      const offered = company ? [company] : directory.near(value);
      const actions = offered.map((other) => [say("useMaker", { name: other }), take(other)]);
      if (company) return { tone: "info", text: say("sameMaker", { name: company }), actions };
      return { tone: actions.length ? "warning" : "info", text: say("newMaker"), actions };
    },
  });
  const submit = h("button.primary", { onmousedown: holdStill }, say("startInspection"));
  const onsubmit = async (event) => {
    event.preventDefault();
    form.isStrict = true;
    document.activeElement?.blur();
    form.refresh();
    const found = form.read();
    const wrong = found.find(({ fault }) => fault);
    if (wrong) return form.open(wrong.field.name);
    submit.disabled = true;
    const facts = found.filter(({ value }) => value).map(({ field, value }) => [field.name, value]);
    const page = await begin(outbox, standard, kind, Object.fromEntries(facts));
    form.take(Object.keys(form.typed));
    location.replace(page);
  };
  form.refresh();
  const actions = h("p.actions", submit, h("a", { href: "#new" }, say("otherStandard")));
  const help = kindHas(layout.rules, kind, "classes") && h("p.muted.small", say("planLater"));
  return h("form.stack", { onsubmit, novalidate: true }, form.element, makerList, modelList, help, actions);
}
