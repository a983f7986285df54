// Editing a set of dots that is not the data, such as a support's points, with an undo of its own.
//
// An edit is {take, put}: the dot to take away and the one to put down, either of which may be null.
// Swapping the two undoes it.

const same = (a, b) => a.every((x, axis) => Math.abs(x - b[axis]) <= 1e-9 * Math.abs(x));

export function edited(rows, { take, put }) {
  const place = take ? rows.findIndex((row) => same(row, take)) : rows.length;
  return place < 0 ? rows : [...rows.slice(0, place), ...(put ? [put] : []), ...rows.slice(place + 1)];
}

export class Dots {
  selected = null;
  done = [];
  undone = [];

  constructor(chart) {
    this.chart = chart;
  }

  get handle() {
    return this.chart.spec.handles.find(({ kind }) => kind === "dots");
  }

  /** Whether the tool for the dots is in hand. Without a drawing, it is the only one. */
  get inUse() {
    const { drawing, hand } = this.chart.editor;
    return Boolean(this.handle) && (!drawing || hand.tool === "support");
  }

  /** The dots as they will be once the server has answered. */
  get rows() {
    const { handle } = this;
    const edits = this.chart.outbox.unanswered.filter(({ name }) => name === handle?.name);
    return handle ? edits.reduce(edited, handle.value) : [];
  }

  has(dot) {
    return this.rows.some((row) => same(row, dot));
  }

  isSelected(dot) {
    return this.selected !== null && same(dot, this.selected);
  }

  /** Forget the steps if something else has changed the dots, since they could not be undone. */
  reset() {
    const { rows, expected } = this;
    if (expected && (expected.length !== rows.length || !rows.every((row, i) => same(row, expected[i])))) {
      const sorted = (dots) => JSON.stringify(dots.map((dot) => dot.map((x) => x.toPrecision(8)).join()).sort());
      if (sorted(rows) !== sorted(expected)) Object.assign(this, { done: [], undone: [], expected: null });
    }
    if (this.selected && !this.has(this.selected)) this.selected = null;
  }

  edit(step) {
    this.done.push(step);
    this.undone = [];
    this.send(step);
  }

  remove() {
    this.edit({ take: this.selected, put: null });
  }

  travel(type) {
    const [from, to] = type === "undo" ? [this.done, this.undone] : [this.undone, this.done];
    if (from.length === 0) return;
    const { take, put } = from.pop();
    to.push({ take: put, put: take });
    this.send(to.at(-1));
  }

  send({ take, put }) {
    this.selected = put;
    this.chart.holdAxes();
    this.chart.send({ type: "handle", name: this.handle.name, take, put });
    this.expected = this.rows;
  }
}
