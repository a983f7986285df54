// What follows the hand at once, above the figure: the active point, a drag, the grips of handles.

import { svgElement } from "./dom.js";
import { live } from "./live.js";
import { dotPixel, grips } from "./targets.js";

// More rings than this would hide the result, so they show only while a click would add.
const MOST_RINGS = 12;
const GRIP_RADII = { line: 8, centre: 6, rim: 5, spread: 4.5 };
const DOT_RADIUS = 5;

export class Overlay {
  node = svgElement("svg", { class: "um-overlay", "aria-hidden": "true" });

  constructor(chart) {
    this.chart = chart;
  }

  clear() {
    this.node.replaceChildren();
  }

  refresh() {
    this.clear();
    const panel = this.chart.spec && this.chart.plot.panel();
    if (!panel) return;
    const { dragged } = this.chart.gestures;
    if (this.chart.editor.drawing) this.drawLocations(panel, dragged?.by);
    if (this.chart.dots.inUse) this.drawDots(panel, dragged);
    this.drawGrips(panel, dragged);
    const twin = this.chart.plot.twin();
    if (twin) this.node.append(svgElement("g", { transform: `translate(${twin})` }, ...this.node.cloneNode(true).children));
  }

  circle(panel, pixel, r, className, colour) {
    if (!panel.contains(pixel)) return;
    const node = svgElement("circle", { cx: pixel[0], cy: pixel[1], r, class: className });
    if (colour) node.style.color = this.chart.plot.themed(colour);
    this.node.append(node);
  }

  /** Stand in for a mark that the figure does not show yet. A preview shows it, and needs none. */
  standIn(...circle) {
    if (!this.chart.painter.showing) this.circle(...circle);
  }

  /** `by` is how far a location is being dragged, if one is. */
  drawLocations(panel, by) {
    const { editor, gestures, spec } = this.chart;
    const { hand, drawing } = editor;
    const { held, hovered } = gestures;
    const adding = hand.tool === "draw" && !hand.starting;
    const radius = drawing.markerSize / 2;
    for (const position of editor.vacated) this.standIn(panel, panel.toPixel(position), radius + 3, "um-veil");
    for (const point of editor.points) {
      const active = point === editor.active && !hand.starting;
      if (active && adding && spec.onLine && point.row !== null) this.drawRow(panel, point);
      point.locations.forEach((location, index) => {
        if (!active && !location.unanswered) return;
        const pixelOf = (at) => panel.toPixel(editor.position(point, { at }));
        const selected = active && index === hand.selected;
        const carried = active && held?.target?.part === "location" && (held.whole || selected);
        let pixel = pixelOf(location.at);
        if (by && carried) {
          this.standIn(panel, pixel, radius + 3, "um-veil");
          pixel = pixelOf(location.at.map((x, axis) => x + by[axis]));
          this.standIn(panel, pixel, radius, "um-dot", point.colour);
        } else if (location.unanswered) this.standIn(panel, pixel, radius, "um-dot", point.colour);
        if (carried && !held.event) this.circle(panel, pixel, radius + 8, "um-carried");
        if (selected) this.circle(panel, pixel, radius + 5, "um-selected");
        else if (active && adding && (point.locations.length <= MOST_RINGS || hovered)) {
          this.circle(panel, pixel, radius + 4, "um-ring", point.colour);
        }
      });
    }
    if (hovered) {
      const owner = adding ? editor.active : null;
      const onRow = spec.onLine && Number.isFinite(owner?.row);
      const pixel = [hovered[0], onRow ? panel.toPixel([0, owner.row])[1] : hovered[1]];
      const size = hand.tool === "spray" ? 30 : radius;
      this.circle(panel, pixel, size, "um-ghost", owner?.colour ?? drawing.nextColour);
    }
  }

  drawRow(panel, point) {
    const [top, bottom] = [0.5, -0.5].map((half) => panel.toPixel([0, point.row + half])[1]);
    if (!Number.isFinite(top)) return;
    const box = { x: panel.left, y: Math.min(top, bottom), width: panel.width };
    const band = svgElement("rect", { ...box, height: Math.abs(bottom - top), class: "um-row" });
    band.style.color = this.chart.plot.themed(point.colour);
    this.node.append(band);
  }

  drawDots(panel, dragged) {
    const { dots, outbox } = this.chart;
    const pixelOf = (row) => dotPixel(dots.handle, row, panel);
    for (const { take, put } of [...outbox.unanswered, dragged ?? {}]) {
      if (take) this.standIn(panel, pixelOf(take), DOT_RADIUS + 3, "um-veil");
      if (put) this.standIn(panel, pixelOf(put), DOT_RADIUS, "um-dot um-support");
    }
    const selected = dragged?.put ?? dots.selected;
    if (selected) this.circle(panel, pixelOf(selected), DOT_RADIUS + 5, "um-selected");
  }

  drawGrips(panel, dragged) {
    const { painter, keyboard } = this.chart;
    const all = grips(this.chart, panel, dragged);
    const reached = keyboard.inUse && keyboard.grip && keyboard.current(all);
    const trace = (tag, attributes) => this.node.append(svgElement(tag, { ...attributes, class: "um-trace" }));
    for (const grip of all) {
      const { handle, part, at, centre } = grip;
      const [x, y] = at;
      // A probe or a ball that the user has not placed moves with the data, and its grip would stay behind.
      if (!panel.contains(at) || (handle && painter.showing && live.movesData)) continue;
      // A probe's own line snaps to a possible median, so this one shows where the hand is.
      if (part === "line" && handle.ahead) trace("line", { x1: x, x2: x, y1: y, y2: panel.bottom });
      if (part === "centre" && handle.ahead && !painter.showing) {
        const [rx, ry] = panel.perPixel.map((unit) => handle.value[2] / unit);
        trace("ellipse", { cx: x, cy: y, rx, ry });
      }
      if (part === "spread" && dragged && !painter.showing) trace("line", { x1: centre[0], y1: centre[1], x2: x, y2: y });
      const r = GRIP_RADII[part];
      this.node.append(svgElement("circle", { cx: x, cy: y, r, class: "um-grip", "data-grip": part }));
      if (grip === reached) this.circle(panel, at, r + 5, "um-selected");
    }
  }
}
