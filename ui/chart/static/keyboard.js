// The chart without a mouse. The arrows go from target to target. Enter picks one up, the arrows
// then move it, and Enter drops it: the same drag as the mouse's, with previews and one undo step.

import { claim, element } from "./dom.js";
import { dots, grips, locations } from "./targets.js";

const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };
const LEAST_STEP_PIXELS = 5;
const LONG_STEP = 5;
const NAMES = { line: "The probe", centre: "The ball's centre", rim: "The ball's rim", dot: "Support point" };

const spoken = (numbers) => numbers.map((x) => Number(x.toPrecision(7))).join(", ");

/** In pixels: a round number of the data's units, so that the moved numbers stay short. */
function step(perPixel) {
  const least = LEAST_STEP_PIXELS * perPixel;
  const unit = 10 ** Math.floor(Math.log10(least));
  return ([1, 2, 5, 10].find((factor) => factor * unit >= least) * unit) / perPixel;
}

export class Keyboard {
  /** Says to a screen reader what the keys have done. */
  voice = element("div", { class: "um-voice", "aria-live": "polite" });
  /** The grip that the arrows have reached. The editor and the dots keep their own selections. */
  grip = null;

  constructor(chart) {
    this.chart = chart;
    const { root, stage, gestures } = chart;
    root.addEventListener("keydown", (event) => this.key(event));
    stage.addEventListener("focus", () => {
      this.hadFocus = true;
      if (this.inUse) this.say(this.current() ?? this.go([0, 0]), "Arrow keys choose a mark, and Enter picks it up.");
      chart.refresh();
    });
    stage.addEventListener("blur", () => {
      // Streamlit may have taken the chart out of the page, only to put it back.
      setTimeout(() => (this.hadFocus &&= !root.isConnected || document.activeElement === stage));
      if (gestures.held && !gestures.held.event) gestures.cancel();
      chart.refresh();
    });
  }

  get inUse() {
    return this.chart.stage.matches(":focus-visible");
  }

  regainFocus() {
    if (this.hadFocus && document.activeElement === document.body) this.chart.stage.focus({ preventScroll: true });
  }

  /** A chart with something to move is a stop for Tab, and gets the arrow keys from a screen reader. */
  describe() {
    const { stage, spec } = this.chart;
    const movable = Boolean(spec.drawing) || spec.handles.length > 0;
    stage.setAttribute("role", movable ? "application" : "img");
    stage.setAttribute("aria-label", spec.figure.layout.meta.alt);
    if (movable) stage.tabIndex = 0;
    else stage.removeAttribute("tabindex");
  }

  key(event) {
    if (event.target.matches("input, select") || event.altKey || !this.chart.spec) return;
    const { editor, gestures, root, stage } = this.chart;
    const key = event.key.toLowerCase();
    const command = event.ctrlKey || event.metaKey;
    const onChart = !command && (event.target === stage || event.target === root);
    const tools = editor.drawing?.tools ?? [];
    const edits = tools.includes("draw") || this.chart.dots.inUse;
    if (gestures.held?.target) {
      if (!this.carry(key, event.shiftKey)) return;
    } else if (onChart && key in ARROWS && stage.tabIndex === 0) {
      stage.focus({ preventScroll: true, focusVisible: true });
      this.say(this.go(ARROWS[key]));
    } else if (onChart && key === "enter" && this.current()) this.pickUp(event.shiftKey);
    else if (onChart && edits && key === "a") this.addBeside();
    else if (!editor.drawing && !edits) return;
    else if (command && key === "z") editor.travel(event.shiftKey ? "redo" : "undo");
    else if (command && key === "y") editor.travel("redo");
    else if (edits && (key === "delete" || key === "backspace") && !event.repeat) this.remove();
    else if (tools.includes("draw") && !command && key === "n") editor.startPoint();
    else if (editor.drawing && key === "escape") editor.choose(editor.hand.active);
    else return;
    claim(event);
  }

  /** Up and Down go from row to row: the points, the dots, the grips. Left and Right go along one. */
  rows() {
    const panel = this.chart.plot.panel();
    if (!panel) return [];
    const leftToRight = (row) => row.filter(({ at }) => panel.contains(at)).sort((a, b) => a.at[0] - b.at[0]);
    const [spreads, others] = [true, false].map((wanted) =>
      grips(this.chart, panel).filter(({ part }) => (part === "spread") === wanted),
    );
    const points = locations(this.chart, panel).map((row) =>
      leftToRight(row).flatMap((own) => [own, ...spreads.filter(({ location }) => location === own.location)]),
    );
    return [leftToRight(dots(this.chart, panel)), ...points, others].filter((row) => row.length > 0);
  }

  /** The target that the keys act on. */
  current(targets = this.rows().flat()) {
    const { editor, dots } = this.chart;
    const { grip } = this;
    const isGrip = ({ part, handle, axis }) => part === grip?.part && handle?.name === grip.handle?.name && axis === grip.axis;
    return (
      targets.find(isGrip) ??
      targets.find(({ row }) => row && dots.isSelected(row)) ??
      targets.find(({ part, location }) => part === "location" && location === editor.selection)
    );
  }

  go([across, down]) {
    const { editor, dots } = this.chart;
    const rows = this.rows();
    if (rows.length === 0) return undefined;
    const from = this.current(rows.flat());
    const cycled = (list, place) => list[(place + list.length) % list.length];
    let target = rows[0][0];
    if (from) {
      const row = cycled(rows, rows.findIndex((row) => row.includes(from)) + down);
      const gap = ({ at }) => Math.abs(at[0] - from.at[0]);
      target = down ? row.reduce((a, b) => (gap(b) < gap(a) ? b : a)) : cycled(row, row.indexOf(from) + across);
    }
    this.grip = target.part === "location" || target.part === "dot" ? null : target;
    if (editor.drawing) editor.choose(target.label ?? editor.hand.active, target.index ?? null);
    dots.selected = target.row ?? null;
    this.chart.refresh();
    return target;
  }

  pickUp(whole) {
    this.chart.stage.focus({ preventScroll: true, focusVisible: true }); // Losing it lets go.
    const target = this.current();
    this.chart.gestures.take(target, target.at, whole);
    this.say(target, "Picked up. Move it with the arrows, and drop it with Enter.");
    this.chart.refresh();
  }

  /** A key while a target is held. Returns whether it meant something. */
  carry(key, far) {
    const { gestures, plot, editor } = this.chart;
    const { held } = gestures;
    if (key === "escape" || (key === "enter" && !held.event)) {
      if (key === "enter") gestures.drop();
      else gestures.cancel();
      if (!held.event && held.whole && held.target.location) editor.choose(held.target.label, held.target.index);
      this.say(this.current(), key === "enter" ? "Dropped." : "Put back.");
    } else if (key in ARROWS && !held.event) {
      const panel = plot.panel();
      const to = held.to.map((x, axis) => x + ARROWS[key][axis] * step(panel.perPixel[axis]) * (far ? LONG_STEP : 1));
      if (this.chart.spec.onLine) to[1] = held.to[1];
      if (!panel.contains(to)) return true;
      gestures.moveTo(to);
      this.voice.textContent = spoken(panel.toData(to).slice(0, this.chart.spec.onLine ? 1 : 2));
    } else return false;
    return true;
  }

  /** Do what a click would, beside the current target or else in the middle. */
  addBeside() {
    const { gestures, plot } = this.chart;
    const panel = plot.panel();
    if (!panel) return;
    const middle = [panel.left + panel.width / 2, panel.top + panel.height / 2];
    const [x, y] = this.current()?.at ?? middle;
    this.grip = null;
    gestures.clickEmpty([x + (x > middle[0] ? -1 : 1) * LONG_STEP * step(panel.perPixel[0]), y], panel);
    this.say(this.current(), "Added.");
  }

  remove() {
    const { editor, dots } = this.chart;
    if (this.inUse && this.grip) return;
    if (dots.selected || !dots.inUse) editor.remove();
  }

  say(target, more = "") {
    this.voice.textContent = target ? `${this.named(target)}. ${more}` : more;
  }

  named({ part, label, location, axis, handle, row }) {
    if (part === "location") return `${label} at ${spoken(location.at)}`;
    if (part === "spread") return `The spread of ${label}, ${spoken([location.spread[axis]])}`;
    const numbers = row ?? (part === "rim" ? handle.value.slice(2) : handle.value.slice(0, 2));
    return `${NAMES[part]} at ${spoken(numbers)}`;
  }
}
