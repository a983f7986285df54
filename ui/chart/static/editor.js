// What the user is drawing with, and the locations as they will be once the server has answered.
// The server makes each edit. This copy only lets the next gesture aim at the result of the last.

/** The tool and the active point of each drawing, shared by all its charts. */
const hands = new Map();

export class Editor {
  points = [];

  constructor(chart) {
    this.chart = chart;
  }

  reset(drawing, unanswered) {
    this.drawing = drawing;
    this.points = structuredClone(drawing?.points ?? []);
    this.vacated = [];
    this.blind = false;
    if (!drawing) return;
    if (!hands.has(drawing.name)) hands.set(drawing.name, {});
    const hand = (this.hand = hands.get(drawing.name));
    if (hand.family !== drawing.family) {
      Object.assign(hand, { family: drawing.family, active: null, selected: null, starting: false });
    }
    // Who has just turned to editing a support must not add data with the next click.
    const [usual] = drawing.tools;
    const turned = usual === "support" && hand.usual !== usual;
    if (turned || !drawing.tools.includes(hand.tool)) hand.tool = usual;
    hand.usual = usual;
    unanswered.forEach((message) => this.foresee(message));
    if (this.blind) return;
    if (!this.active) Object.assign(hand, { active: this.points.at(-1)?.label, selected: null });
    if (!this.selection) hand.selected = null;
  }

  get active() {
    return this.find(this.hand.active);
  }

  get selection() {
    return this.active?.locations[this.hand.selected];
  }

  find(label) {
    return this.points.find((point) => point.label === label);
  }

  /** Where a location is drawn. On the line, a point has a row, or none if it is not shown. */
  position(point, location) {
    return this.chart.spec.onLine ? [location.at[0], this.row(point) ?? NaN] : location.at;
  }

  /** Crowded rows are sorted, so a preview may show a point in another row than the figure does. */
  row(point) {
    const previewed = this.chart.painter.figure?.layout.meta.rows;
    return previewed?.length === this.points.length ? previewed[this.points.indexOf(point)] : point.row;
  }

  choose(label, selected = null) {
    Object.assign(this.hand, { active: label, selected, starting: false });
    this.chart.dots.selected = null;
    this.chart.refresh();
  }

  startPoint() {
    Object.assign(this.hand, { starting: !this.hand.starting, selected: null, tool: "draw" });
    this.chart.refresh();
  }

  freshLabel() {
    const taken = new Set(this.points.map((point) => point.label));
    let number = taken.size + 1;
    while (taken.has(`P${number}`)) number += 1;
    return `P${number}`;
  }

  add(at) {
    const label = this.hand.starting ? this.freshLabel() : (this.hand.active ?? this.freshLabel());
    this.edit({ type: "add", label, at });
    this.choose(label, this.find(label).locations.length - 1);
  }

  spray(at, spread) {
    const label = this.freshLabel();
    this.edit({ type: "spray", label, at, spread });
    this.choose(label);
  }

  /** Delete the selected location or, with none selected, the whole active point. */
  remove() {
    if (this.chart.dots.selected) return this.chart.dots.remove();
    if (!this.active || this.blind) return;
    const { active: label, selected: index } = this.hand;
    this.hand.selected = null;
    this.edit({ type: "delete", label, index });
  }

  weigh(weight) {
    const { active: label, selected: index } = this.hand;
    if (this.selection && !this.blind) this.edit({ type: "weigh", label, index, weight });
  }

  /** Change the selected location's `spread`, which has a size per axis, or its `shape`. */
  spread(changes) {
    const { active: label, selected: index } = this.hand;
    if (!this.selection || this.blind) return;
    const { at, spread = at.map(() => 0), shape = "normal" } = this.selection;
    this.edit({ type: "spread", label, index, spread, shape, ...changes });
  }

  travel(type) {
    if (this.chart.dots.inUse) return this.chart.dots.travel(type);
    this.hand.selected = null;
    this.edit({ type });
  }

  edit(message) {
    this.chart.holdAxes();
    this.foresee(message);
    this.chart.send(message);
  }

  foresee({ type, label, index, at, by, weight, spread, shape }) {
    // Only the server knows what undo and redo lead to. Until it says, no location can be aimed at.
    if (type === "undo" || type === "redo") this.blind = true;
    if (type === "add" || type === "spray") {
      if (!this.find(label)) this.points.push({ label, colour: this.drawing.nextColour, locations: [] });
      if (type === "add") this.find(label).locations.push({ at, weight: 1, unanswered: true });
    }
    const point = this.find(label);
    if (!point) return;
    const targets = point.locations.filter((_, i) => index === null || i === index);
    if (type === "move" || type === "delete") {
      this.vacated.push(...targets.filter((l) => !l.unanswered).map((l) => this.position(point, l)));
    }
    for (const location of targets) {
      if (type === "weigh") location.weight = weight;
      if (type === "spread") Object.assign(location, { spread, shape });
      if (type === "move") {
        Object.assign(location, { at: location.at.map((x, i) => x + by[i]), unanswered: true });
      }
    }
    if (type === "delete") {
      point.locations = point.locations.filter((location) => !targets.includes(location));
      if (point.locations.length === 0) this.points.splice(this.points.indexOf(point), 1);
    }
  }
}
