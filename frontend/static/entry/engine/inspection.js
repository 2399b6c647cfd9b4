// A record laid out for judging: its frames and its plan.

import { Frame, JointFrame, MachineFrame } from "./frames.js";
import { applying, holdsHere, limitOf } from "./limits.js";
import { belongsTo, kept, kindHas, packOf } from "./pack.js";
import { LeftToServer } from "./unknown.js";

export class Inspection {
  #joint = new Map();

  constructor(rules, record) {
    const pack = packOf(rules);
    Object.assign(this, { pack, record, kind: record.kind, plan: pack.kinds?.[record.kind].plan ?? pack.plan });
    this.product = new Frame(pack, { ...record.product, ...record.site, run_h: record.run_h });
    this.machines = record.samples.map((_, at) => new MachineFrame(this.product, record, at + 1));
    this.items = [...pack.items.values()].filter((item) => belongsTo(item, this.kind));
    this.siteRules = this.has("site_rules") ? applying(pack.site_rules, this.product) : [];
  }

  has(part) {
    return kindHas(this.pack, this.kind, part);
  }

  // {sample_size, ac, re} of a class. What an agreed plan comes to is the server's to say, in `record.plans`.
  planOf(grade) {
    const { plan, plans } = this.record;
    if (plan && !plans) throw new LeftToServer("plan");
    return plan ? plans[grade] : { ...this.plan, ...this.plan.classes.find(({ name }) => name === grade) };
  }

  // The machines that an item is judged on: the first ones, as many as its class draws.
  drawnFor(item) {
    return this.has("classes") && item ? this.machines.slice(0, this.planOf(item.grade).sample_size) : this.machines;
  }

  joint(item) {
    const machines = this.drawnFor(item);
    return kept(this.#joint, machines.length, () => new JointFrame(this.product, machines));
  }

  // The frames in which a value is reported. A joint one is that of the machines on which its item is judged.
  framesOf({ name, scope }, machines = this.machines) {
    if (scope !== "joint") return scope === "condition" ? machines.flatMap((each) => each.conditions) : machines;
    const items = this.items.filter((item) => item.joint);
    const judging = items.find((item) => item.criteria.some((criterion) => criterion.value === name));
    return this.has("run") ? [this.joint(judging ?? items[0])] : [];
  }

  get shownValues() {
    return [...this.pack.values.values()].filter(({ shown, sheet, scope }) => shown && !sheet && scope !== "product");
  }

  // Every limit that a value is held to in a frame, by an item or by a site rule.
  limitsOf(name, frame) {
    const own = [...this.items.flatMap((item) => item.criteria), ...this.siteRules].filter((c) => c.value === name);
    return applying(own, this.product).flatMap((criterion) => {
      const places = criterion.scope && !frame.condition ? frame.conditions : [frame];
      return places.flatMap((place) => (holdsHere(criterion, place) && limitOf(criterion, place)) || []);
    });
  }
}
