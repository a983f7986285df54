// Mouse and touch. A press on one of the chart's targets is ours; any other drag is Plotly's.

import { claim } from "./dom.js";
import { live } from "./live.js";
import { coordinates, distance, gesture, targetAt } from "./targets.js";

const REACH = { mouse: 10, pen: 12, touch: 20 };
const CLICK_SLACK = { mouse: 4, pen: 6, touch: 10 };
const SPRAY_PIXELS = 22;

export class Gestures {
  /**
   * The press in progress: its `target` if it has one, the pixels that it came `from` and has gone
   * `to`, and the pointer's `event`, which is missing when the keyboard holds the target.
   */
  held = null;
  hovered = null;

  constructor(chart) {
    this.chart = chart;
    const { stage } = chart;
    const first = { capture: true, passive: false };
    stage.addEventListener("pointerdown", (event) => this.press(event), first);
    stage.addEventListener("pointermove", (event) => this.hover(event), first);
    stage.addEventListener("pointerleave", () => this.hover(null));
    stage.addEventListener("touchstart", (event) => this.held?.target && claim(event), first);
    // The plain wheel scrolls the page. Ctrl with the wheel, which a pinch also sends, zooms.
    const wheel = (event) => event.ctrlKey || event.metaKey || event.stopPropagation();
    stage.addEventListener("wheel", wheel, { capture: true, passive: true });
    const whilePressed = (act) => (event) => this.held?.event && event.isPrimary && act(event);
    window.addEventListener("pointermove", whilePressed((event) => this.moveTo(this.pixel(event))), true);
    window.addEventListener("pointerup", whilePressed((event) => this.release(event)), true);
    window.addEventListener("pointercancel", whilePressed(() => this.cancel()), true);
  }

  /** The message that a release would send now, or null if nothing is being dragged. */
  get dragged() {
    const panel = this.held?.target && this.held.moved && this.chart.plot.panel();
    return panel ? gesture(this.chart, panel, this.held) : null;
  }

  /** The corner that pixels count from. It moves with a twin panel, which so acts as the main one. */
  origin({ clientX, clientY }) {
    const { plot, stage } = this.chart;
    const { left, top } = stage.getBoundingClientRect();
    const [dx, dy] = plot.twin() ?? [0, 0];
    const inTwin = plot.panel()?.contains([clientX - left - dx, clientY - top - dy]);
    return inTwin ? [left + dx, top + dy] : [left, top];
  }

  pixel(event) {
    const [x, y] = this.origin(this.held?.event ?? event);
    return [event.clientX - x, event.clientY - y];
  }

  targetAt(pixel, pointerType) {
    const panel = this.chart.plot.panel();
    return panel && targetAt(this.chart, panel, pixel, REACH[pointerType] ?? REACH.mouse);
  }

  hover(event) {
    if (this.held || !this.chart.spec) return;
    const { editor, dots, plot, stage, overlay } = this.chart;
    delete stage.dataset.dragged;
    const pixel = event && event.pointerType !== "touch" ? this.pixel(event) : null;
    const target = pixel && this.targetAt(pixel, event.pointerType);
    const inside = pixel && plot.panel()?.contains(pixel);
    const tool = editor.drawing && editor.hand.tool;
    const adds = inside && !target && (tool === "draw" || tool === "spray" || dots.inUse);
    const clicks = target?.part === "location" && (tool === "pick" || tool === "erase");
    stage.dataset.cursor = adds ? "add" : clicks ? "click" : target ? "grab" : "";
    this.hovered = adds && !dots.inUse ? pixel : null;
    overlay.refresh();
  }

  press(event) {
    if (event.button !== 0 || !event.isPrimary || !this.chart.spec) return;
    if (event.target.closest(".legend")) return;
    this.cancel();
    this.chart.root.focus({ preventScroll: true }); // This also commits a weight that is being typed.
    const from = this.pixel(event);
    const target = this.targetAt(from, event.pointerType);
    this.take(target, from, event.shiftKey, event);
    if (target) claim(event);
  }

  /** Take hold of a target, or with `whole` of all its point. */
  take(target, from, whole, event = null) {
    const { editor, dots } = this.chart;
    whole ||= editor.hand?.tool === "shift";
    const slack = event ? (CLICK_SLACK[event.pointerType] ?? CLICK_SLACK.mouse) : 0;
    this.held = { event, from, to: from, target, whole, slack };
    this.hovered = null;
    if (target?.part === "location") editor.choose(target.label, whole ? null : target.index);
    if (target?.part === "dot") dots.selected = target.row;
  }

  moveTo(pixel) {
    const { held, chart } = this;
    held.to = pixel;
    held.moved ||= distance(held.from, pixel) > held.slack;
    const { dragged } = this;
    if (!dragged) return;
    // Plotly has not seen the pointer since the press, so its label stays hidden until the next hover.
    chart.stage.dataset.dragged = "";
    live.follow({ ...dragged, chart: chart.spec.key, view: chart.spec.view }, chart);
    chart.overlay.refresh();
  }

  release(event) {
    this.moveTo(this.pixel(event));
    this.drop();
  }

  /** Let go: send the drag as one edit, or act on the click. */
  drop() {
    const { chart, dragged, held } = this;
    const { editor, dots } = chart;
    const panel = chart.plot.panel();
    if (held.target?.label !== undefined && editor.blind) return this.cancel();
    if (dragged?.take) dots.edit(dragged);
    else if (dragged?.type === "handle") chart.send(dragged);
    else if (dragged) editor.edit(dragged);
    else if (held.target?.part === "location") this.clickLocation(held.target);
    else if (panel && !held.target && !held.moved) this.clickEmpty(held.from, panel);
    if (dragged) live.release();
    this.finish();
  }

  /** Let go, and leave everything as it was before the press. */
  cancel() {
    if (this.dragged) live.cancel();
    this.finish();
  }

  finish() {
    if (!this.held) return;
    this.held = null;
    this.chart.refresh();
    // After Plotly has seen the same release, and has reported any pan.
    if (this.chart.outdated) setTimeout(() => this.chart.outdated && this.chart.render());
  }

  clickEmpty(pixel, panel) {
    const { editor, dots, spec } = this.chart;
    const at = coordinates(this.chart, panel.toData(pixel), panel);
    const tool = editor.drawing && editor.hand.tool;
    if (panel.contains(pixel)) {
      if (dots.inUse) dots.edit({ take: null, put: at });
      if (tool === "draw") editor.add(at);
      if (tool === "spray") editor.spray(at, panel.perPixel.slice(0, at.length).map((unit) => unit * SPRAY_PIXELS));
    } else if (tool && spec.onLine && pixel[0] < panel.left) {
      const height = panel.toData(pixel)[1];
      const named = editor.points.find(({ row }) => row !== null && Math.abs(row - height) < 0.5);
      if (named) editor.choose(named.label);
    }
  }

  clickLocation({ label, index }) {
    const { editor } = this.chart;
    if (editor.hand.tool === "erase") editor.remove();
    if (editor.hand.tool === "pick") this.chart.send({ type: "pick", label, index });
  }
}
