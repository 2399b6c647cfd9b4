// Where formulas are worked out, as in standards/engine/calculating/calculation.py: the product, one machine, one of
// its conditions, one pass, or several machines together. Nothing is worked out, or read, until it is asked for.

import { member, operand } from "./cells.js";
import { Fraction, compare, fraction, pi, whole } from "./numbers.js";
import { isLiteral, kept } from "./pack.js";
import { UNDECIDED, isOpen } from "./ranges.js";
import { LeftToServer, further } from "./unknown.js";
import { LEFT_OUT, call } from "./vocabulary.js";

const conditionOf = (row) => Number(row.condition ?? 1);

function lookUp({ columns, rows }, column, key) {
  if (key === LEFT_OUT) return key;
  if (isOpen(key)) return UNDECIDED;
  const row = rows.filter(([own]) => (key instanceof Fraction ? !compare(fraction(own), key) : own === key)).pop();
  return row ? fraction(row[columns.indexOf(column) + 1]) : null;
}

// The record as a whole: what is declared about the product and the site.
export class Frame {
  #known = new Map();

  constructor(pack, declared, parent) {
    Object.assign(this, { pack, declared, parent });
  }

  evaluate(formula) {
    if (!Array.isArray(formula)) return isLiteral(formula) ? fraction(formula) : this.get(formula);
    const [name, ...parts] = formula;
    if (name === "text") return parts[0];
    if (name === "conforms") return this.get(`${parts[0]}?`);
    if (further.forms.has(name)) return further.forms.get(name)(this, formula);
    const evaluate = (part) => this.evaluate(part);
    if (name !== "lookup") return call(name, parts.map(evaluate));
    const cell = (key) => lookUp(this.pack.tables.get(parts[0]), parts[1], key);
    const keys = evaluate(parts[2]);
    return Array.isArray(keys) ? keys.map(cell) : cell(keys);
  }

  // Having no `when` is true; one that cannot be worked out is not.
  holds(formula) {
    return !formula || this.evaluate(formula) === true;
  }

  mayHold(formula) {
    return !formula || this.evaluate(formula) !== false;
  }

  // A figure or a column by name: a number, range, flag or text, an array of them, or null.
  get(name) {
    return kept(this.#known, name, () => this.find(name));
  }

  written(name) {
    return member(this.declared, name) ?? this.pack.declared.get(name).default;
  }

  find(name) {
    if (name === "pi") return pi();
    const value = this.pack.values.get(name);
    return value ? this.compute(value) : operand(this.pack.declared.get(name), this.written(name));
  }

  compute({ where, formula }) {
    const isWanted = !where || this.evaluate(where);
    return isWanted === UNDECIDED ? isWanted : isWanted ? this.evaluate(formula) : null;
  }
}

// One machine of a record, or one of its conditions. Number 0 is the site, with the shared sheets alone.
// `record.unread` lists the {sample, sheet, condition} whose rows are too many for the device to hold.
export class MachineFrame extends Frame {
  #conditions = new Map();
  #rows = new Map();

  constructor(parent, record, number, condition) {
    super(parent.pack, parent.declared, parent);
    Object.assign(this, { record, number, condition });
    this.sample = record.samples[number - 1] ?? {};
    this.machine = condition ? parent : this;
    this.place = condition ? { sample: number, condition } : { sample: number };
    this.stated = (record.judged_conditions?.length ? record.judged_conditions : this.pack.conditions.judged).map(
      Number,
    );
  }

  at(condition) {
    return kept(this.#conditions, condition, () => new MachineFrame(this, this.record, this.number, condition));
  }

  get conditions() {
    const numbers = new Set(this.stated);
    for (const { name, per_condition: isPerCondition, log } of this.pack.sheets.values()) {
      if (!isPerCondition) continue;
      const unread = this.#unread(this.number, name);
      if (log && unread.length) throw new LeftToServer(name);
      for (const row of [...unread, ...this.#own(name)]) numbers.add(conditionOf(row));
    }
    return (numbers.size ? [...numbers] : [1]).sort((a, b) => a - b).map((number) => this.at(number));
  }

  get isJudged() {
    return !this.condition || !this.stated.length || this.stated.includes(this.condition);
  }

  #own(sheet) {
    return member(this.sample.sheets, sheet) ?? [];
  }

  #unread(sample, sheet) {
    return (this.record.unread ?? []).filter((part) => part.sample === sample && part.sheet === sheet);
  }

  // Whose rows serve here: a machine with none of its own on a shared sheet has the site's.
  ownerOf(sheet) {
    const hasOwn = () => this.#own(sheet).length || this.#unread(this.number, sheet).length;
    return !this.pack.sheets.get(sheet).shared || hasOwn() ? this.number : 0;
  }

  rows(name) {
    return kept(this.#rows, name, () => {
      const [sheet, owner] = [this.pack.sheets.get(name), this.ownerOf(name)];
      const isHere = (row) => !(sheet.per_condition && this.condition) || conditionOf(row) === this.condition;
      if (this.#unread(owner, name).some((part) => sheet.log || isHere(part))) throw new LeftToServer(name);
      return (owner ? this.#own(name) : (member(this.record.sheets, name) ?? [])).filter(isHere);
    });
  }

  // The positions of the rows of each pass, piece or layer, or of those that agree in the column `by`.
  groups(sheet, by) {
    if (by) return this.evaluate(["groups", `${sheet}.${by}`]);
    const [groups, column] = [new Map(), this.pack.sheets.get(sheet).group];
    this.rows(sheet).forEach((row, at) => kept(groups, String(row[column] ?? 1), () => []).push(at));
    return [...groups].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1)).map(([, positions]) => positions);
  }

  written(name) {
    const measure = this.pack.measures.get(name);
    return measure ? (member(this.sample.measures, name) ?? measure.default) : super.written(name);
  }

  // Whether the value is worked out in this frame, and not in a wider or a narrower one.
  owns({ scope, sheet }) {
    const isPerCondition = sheet ? this.pack.sheets.get(sheet).per_condition : scope === "condition";
    return scope !== "product" && scope !== "joint" && !isPerCondition === !this.condition;
  }

  find(name) {
    const { pack } = this;
    if (name.includes(".")) {
      const [sheet, column] = name.split(/[.?]/);
      const field = pack.sheets.get(sheet).columns.get(column);
      if (name.endsWith("?")) return this.#conforming(pack.sheets.get(sheet), field);
      return this.rows(sheet).map((row) => operand(field, member(row, column)));
    }
    if (pack.measures.has(name)) return operand(pack.measures.get(name), this.written(name));
    const value = pack.values.get(name);
    if (!value || !this.owns(value)) return this.parent.get(name);
    if (further.restsOnHole?.(this, value))
      return value.sheet ? this.groups(value.sheet, value.by).map(() => null) : null;
    if (!value.sheet) return this.compute(value);
    if (!this.rows(value.sheet).length) return [];
    if (value.scope === "point")
      return this.evaluate(value.where ? ["only", value.formula, value.where] : value.formula);
    const keeps = value.where && this.evaluate(value.where);
    return this.groups(value.sheet, value.by).map((all, index) => {
      if (keeps && all.some((at) => keeps[at] === UNDECIDED)) return UNDECIDED;
      const positions = all.filter((at) => !keeps || keeps[at] === true);
      return positions.length ? new GroupFrame(this, index, positions).evaluate(value.formula) : LEFT_OUT;
    });
  }

  // For each point, whether it is within its column's band, after any retests.
  #conforming({ name, retest }, field) {
    const [rows, [low, high]] = [
      this.rows(name),
      field.band?.map(fraction) ?? this.evaluate(["ends", ...field.band_formulas]),
    ];
    if (!low) return rows.map(() => null);
    const within = (row, column, ifAbsent) => {
      const figure = member(row, column) === undefined ? null : operand(field, row[column]);
      return figure ? call("and", [call(">=", [figure, low]), call("<=", [figure, high])]) : ifAbsent;
    };
    const inside = rows.map((row) => within(row, field.name, null));
    const outcomes = [...inside];
    for (const positions of retest?.column === field.name ? this.groups(name) : []) {
      const outside = positions.filter((at) => inside[at] === false || inside[at] === UNDECIDED);
      for (const at of outside) {
        const isSurelyNotLone = outside.some((other) => other !== at && inside[other] === false);
        const isAllowed = !retest.lone_point_only || outside.length === 1 || (!isSurelyNotLone && UNDECIDED);
        const retests = retest.retests.map((column) => within(rows[at], column, false));
        outcomes[at] = call("or", [inside[at], call("and", [isAllowed, ...retests])]);
      }
    }
    return outcomes;
  }
}

// One pass, piece or layer.
export class GroupFrame extends Frame {
  constructor(parent, index, positions) {
    super(parent.pack, parent.declared, parent);
    Object.assign(this, { index, positions });
  }

  find(name) {
    const found = this.parent.get(name);
    if (!Array.isArray(found)) return found;
    return this.pack.values.get(name)?.scope === "group" ? found[this.index] : this.positions.map((at) => found[at]);
  }
}

export class JointFrame extends Frame {
  place = {};
  isJudged = true;

  constructor(parent, machines) {
    super(parent.pack, parent.declared, parent);
    this.machines = machines;
  }

  find(name) {
    if (name === "machines") return whole(this.machines.length);
    const value = this.pack.values.get(name);
    if (this.pack.measures.has(name) || value?.scope === "sample") return this.machines.map((each) => each.get(name));
    return value?.scope === "joint" ? this.compute(value) : this.parent.get(name);
  }
}
