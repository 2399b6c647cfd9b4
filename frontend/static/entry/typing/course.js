// Where Enter leads in a grid: always to an empty cell, in the direction that the person is working in.
// A spot is {group, number, field}, as a grid's cell is.

export class Course {
  // How the person was last seen to work: "row", "column", "side" (every other point) or "across" (pass by pass).
  #way = "row";
  // The cell that Enter last led to, and the filled one that it came from. Any other cell was the person's choice.
  #led;
  #from;

  constructor(grid) {
    Object.assign(this, { grid, plan: grid.plan, sheet: grid.sheet, editor: grid.editor });
  }

  advance(cell) {
    const { way, spot } = this.#next(cell);
    this.#way = way;
    this.#from = cell.isEmpty ? null : cell;
    if (spot) this.grid.focus(spot.group, spot.number, spot.field);
    else this.plan.onEnd();
    this.#led = this.editor.active;
  }

  // Null at the end of the sheet.
  ahead(cell) {
    return this.#next(cell).spot;
  }

  // The first cell that a group still needs, or else its first free point.
  opening(group) {
    for (let number = 1; ; number += 1) {
      const [field] = this.grid.row(group, number) ? this.#lacking(group, number) : this.plan.columns;
      if (field) return { group, number, field };
    }
  }

  #next(cell) {
    const { group, number } = cell;
    const later = this.plan.columns.find((field) => this.#isAfter(field, cell.field) && this.#stopsAt(cell, field));
    const along = later && { group, number, field: later };
    if (!this.grid.row(group, number)) {
      const isLeadIn = along && !this.#isNeeded(cell, cell.field) && !this.#model(cell);
      return { way: this.#way, spot: isLeadIn ? along : this.#afterEmptyRow(cell) };
    }
    const way = this.#wayAt(cell);
    const isDown = way === "column" && later && this.#goesDown(cell, later);
    if (along && !isDown) return { way: way === "column" && this.#isNeeded(cell, later) ? "row" : way, spot: along };
    return { way, spot: way === "across" ? this.#across(cell) : this.#below(cell, way === "side" ? 2 : 1, isDown) };
  }

  #wayAt(cell) {
    const { group, number, field } = cell;
    const { earlier } = this.editor;
    const later = this.#lacking(group, number).find((other) => this.#isAfter(other, field));
    if (later && this.#goesDown(cell, later)) return "column";
    if (cell === this.#led) return this.#way;
    const { shown } = this.plan;
    const isBeside = earlier?.guide === cell.guide && earlier.number === number && earlier.group !== group;
    const isFront = () => [group, earlier.group].every((other) => !this.#isBegunFrom(other, number + 1));
    if (isBeside && shown[shown.indexOf(group) - 1] === earlier.group && isFront()) return "across";
    const numbers = this.grid.numbersOf(group);
    const isOneSide = this.sheet.sides?.length && numbers.every((other) => (other - number) % 2 === 0);
    if (isOneSide && numbers.length >= (this.#way === "side" ? 1 : 3)) return "side";
    return this.#way === "column" ? "column" : "row";
  }

  // One skipped cell is only a gap. Going to the next row by hand, or skipping twice, is working down the column.
  #goesDown(cell, later) {
    const { group, number, field } = cell;
    const [isChosen, wasDown] = [cell !== this.#led, this.#way === "column"];
    const leftOut = (other) => this.#has(group, other, field) && !this.#has(group, other, later);
    if (!this.#isNeeded(cell, later)) return false;
    if (leftOut(number - 1)) return isChosen || wasDown || leftOut(number - 2);
    if (!this.grid.row(group, number + 1)) {
      // A new layer is begun as the others were.
      const halfDone = this.grid.rows.filter(({ values }) => values[field.name] && !values[later.name]);
      return number === 1 && (wasDown || halfDone.length > 2);
    }
    const cameAlong = this.editor.earlier?.address.row === cell.address.row;
    return !this.#has(group, number + 1, field) && (isChosen ? !cameAlong : wasDown);
  }

  // The next row with room for what this row has. A column that has been filled in leads to the next that waits.
  #below(cell, step, isDown) {
    const { group, field } = cell;
    const isInUse = (other) => !this.#isRetest(other) && this.#has(group, cell.number, other);
    const used = this.plan.columns.filter(isInUse);
    const isExtra = !this.#isNeeded(cell, field) && isInUse(field);
    let number = cell.number + step;
    for (; this.grid.row(group, number); number += step) {
      const wanted = isExtra ? used : this.#lacking(group, number).filter((other) => used.includes(other));
      const free = (isDown ? [field] : wanted).find((other) => !this.#has(group, number, other));
      if (free) return { group, number, field: free };
    }
    const first = used[0] ?? this.plan.columns[0];
    const { earlier } = this.editor;
    const isFillingIn = field !== first && earlier?.field === field && earlier.group === group;
    const waiting = isFillingIn && (this.#waitingAfter(cell) ?? this.#waiting(this.#groupAfter(group), [field]));
    return waiting || { group, number, field: first };
  }

  #across({ group, number }) {
    const { shown } = this.plan;
    for (let index = shown.indexOf(group) + 1; ; index += 1) {
      const spot = { group: shown[index % shown.length], number: number + Math.floor(index / shown.length) };
      if (!this.grid.row(spot.group, spot.number)) return { ...spot, field: this.plan.columns[0] };
    }
  }

  // A pass may have more points than it must, so it takes Enter in an empty row past the last to end it.
  // The same ends a column, or one side, and turns to the next.
  #afterEmptyRow(cell) {
    const { group, number } = cell;
    if (!this.#isBegunFrom(group, number)) {
      const from = cell === this.#led && this.#from?.group === group && this.#from;
      const turn = from && { column: this.#waitingAfter(from), side: this.opening(group) }[this.#way];
      if (turn) return turn;
      if (number > (this.sheet.least?.rows ?? 0)) {
        const next = this.#groupAfter(group);
        return next ? this.opening(next) : null;
      }
    }
    let below = number + 1;
    while (this.grid.row(group, below) && !this.#lacking(group, below).length) below += 1;
    return { group, number: below, field: this.grid.row(group, below) ? this.#lacking(group, below)[0] : cell.field };
  }

  #waitingAfter({ group, field }) {
    const later = this.plan.columns.filter((other) => this.#isAfter(other, field));
    return this.#waiting(group, later);
  }

  // The first cell of these columns that a begun row lacks.
  #waiting(group, fields) {
    for (const field of group === undefined ? [] : fields) {
      const number = this.grid.numbersOf(group).find((at) => this.#lacking(group, at).includes(field));
      if (number) return { group, number, field };
    }
    return null;
  }

  // Enter stops at what the row needs, at what the row before has, and on the first point at every column, bar a choice
  // that is already made by default. A log has too many for that, and leaves them to Tab.
  // It never strays into a retest, where the next value that is called out would land, and never leads an instrument
  // into a column that nobody has used.
  #stopsAt(cell, field) {
    const { group, number } = cell;
    if (this.#has(group, number, field)) return false;
    if (this.#isRetest(field)) return this.#isRetest(cell.field) && this.grid.has(group, number, field);
    if (this.#isNeeded(cell, field)) return true;
    const model = this.#model(cell);
    if (this.sheet.alternatives.flat().includes(field.name)) return false;
    if (model?.values[field.name]) return true;
    const isFirst = !model || (number === 1 && !this.#isNeeded(cell, cell.field));
    const isUnused = !this.grid.rows.some(({ values }) => values[field.name]);
    if (isUnused && !cell.isEmpty && this.editor.wedge.isDriving) return false;
    return isFirst && !this.grid.isLog && !(field.choices && field.default);
  }

  #model({ group, number }) {
    const row = this.grid.row(group, number);
    return this.grid.row(group, number - 1) ?? this.grid.rows.filter((other) => other !== row).at(-1);
  }

  // Of two ways to measure, a row needs the one that it has begun, or else the first that is shown.
  #isNeeded({ group, number }, { name, required }) {
    const { alternatives } = this.sheet;
    const cells = this.grid.row(group, number)?.cells ?? {};
    const way =
      alternatives.find((names) => names.some((other) => cells[other]?.value)) ??
      alternatives.find((names) => this.plan.columns.some((field) => names.includes(field.name)));
    return Boolean(required || way?.includes(name));
  }

  #lacking(group, number) {
    const isLacking = (field) => this.#isNeeded({ group, number }, field) && !this.#has(group, number, field);
    return this.plan.columns.filter(isLacking);
  }

  #has(group, number, { name }) {
    const held = this.grid.row(group, number)?.cells[name];
    return Boolean(held?.value || held?.state === "problem");
  }

  #isBegunFrom(group, number) {
    return this.grid.numbersOf(group).some((other) => other >= number);
  }

  #isAfter(field, other) {
    return this.plan.columns.indexOf(field) > this.plan.columns.indexOf(other);
  }

  #isRetest({ name }) {
    return Boolean(this.sheet.retest?.retests.includes(name));
  }

  #groupAfter(group) {
    return this.plan.groups[this.plan.groups.indexOf(group) + 1];
  }
}
