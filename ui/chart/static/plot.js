// The figure in Plotly: the theme, the zoom, and conversions between pixels and data.

import { touchScreen } from "./dom.js";
import { axisName, geometry } from "./geometry.js";
import { Plotly } from "./library.js";

const CONFIG = {
  displayModeBar: false,
  doubleClick: false, // Two fast clicks are two locations.
  scrollZoom: true,
  showSendToCloud: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
};
const NARROW = 560;
const CLEAR_BINS = 40;
/** An axis stays as it was during a drag while its marks fill at least this share of it. */
const LEAST_FILLED = 0.3;

export class Plot {
  node = Object.assign(document.createElement("div"), { className: "um-plot" });
  /** Axis ranges that the user has set, or has drawn in. They override the figure's own. */
  held = {};
  /** Axis ranges that previews were painted on. The drag's result keeps them if it fits, so nothing jumps. */
  steady = {};
  resets = 0;
  darkColours = {};

  constructor(chart) {
    this.chart = chart;
    new ResizeObserver(() => {
      const { clientWidth, clientHeight } = this.node;
      const drawn = this.geometry();
      if (!drawn || !clientWidth) return;
      if (drawn.width !== clientWidth || drawn.height !== clientHeight) chart.render();
    }).observe(this.node);
  }

  geometry() {
    return geometry(this.node);
  }

  /** A copy of a figure from the server, as this screen shows it. Previews pass through here too. */
  prepared(figure) {
    const { data, layout } = JSON.parse(this.themed(JSON.stringify(figure)));
    if (this.node.clientWidth < NARROW) merge(layout, layout.meta.narrow ?? {});
    layout.font.family = getComputedStyle(this.node).fontFamily;
    return { data, layout };
  }

  /** A copy of the figure for a file of this width. Of the screen it keeps the zoom and what is hidden. */
  forExport(width, dark) {
    const { figure, dark: darkColours } = this.chart.spec;
    const { data, layout } = JSON.parse(this.themed(JSON.stringify(figure), dark ? darkColours : {}));
    if (width < NARROW) merge(layout, layout.meta.narrow ?? {});
    for (const [axis, range] of Object.entries(this.held)) {
      if (layout[axis]) Object.assign(layout[axis], { range: [...range], autorange: false });
    }
    if (layout.scene) layout.scene.camera = structuredClone(this.geometry().camera);
    data.forEach((trace, index) => {
      const { visible, opacity } = this.node.data[index] ?? trace;
      Object.assign(trace, { visible, opacity });
    });
    return { data, layout };
  }

  async draw(spec) {
    if (!this.node.clientWidth) return;
    if (spec.zoom !== this.zoomName) Object.assign(this, { held: {}, steady: {} });
    this.zoomName = spec.zoom;
    this.darkColours = this.isDark() ? spec.dark : {};
    const { data, layout } = this.prepared(spec.figure);
    for (const [name, axis] of Object.entries(this.steady)) {
      const asked = String(layout[name]?.range);
      if (this.chart.painter.showing) axis.asked = asked;
      if (asked !== axis.asked || !fits(data, name, axis.ends, layout[name])) delete this.steady[name];
    }
    const steady = Object.entries(this.steady).map(([name, { range }]) => [name, range]);
    for (const [axis, range] of [...steady, ...Object.entries(this.held)]) {
      if (layout[axis]) Object.assign(layout[axis], { range: [...range], autorange: false });
    }
    // On a touch screen a swipe scrolls the page, until a zoom gives it something to pan.
    const scrolls = touchScreen.matches && !(this.zoomed && Object.keys(this.held).length);
    Object.assign(layout, {
      width: this.node.clientWidth,
      height: this.node.clientHeight,
      dragmode: layout.scene ? "turntable" : scrolls ? false : "pan",
      uirevision: `${spec.zoom} ${this.resets}`,
    });
    const fresh = !this.geometry();
    await Plotly.react(this.node, data, layout, CONFIG);
    if (fresh) this.listen();
    await this.fadeDensity();
    this.reportWindow();
  }

  listen() {
    this.node.on("plotly_relayouting", () => this.chart.overlay.clear());
    this.node.on("plotly_relayout", (change) => {
      const moved = Object.keys(change).filter((key) => /^[xy]axis\d*\.range/.test(key));
      this.hold(moved.map((key) => key.split(".")[0]));
      this.fadeDensity();
      this.reportWindow();
      this.chart.refresh();
    });
    this.node.on("plotly_click", ({ points }) => {
      const value = points[0]?.customdata;
      if (this.chart.spec.clickable && value !== undefined) this.chart.send({ type: "click", value });
    });
  }

  /** Binned locations fade as the view narrows to a few bins, which would only hide the result. */
  async fadeDensity() {
    const { data } = this.node;
    const binned = [...data.keys()].filter((index) => data[index].meta === "density");
    if (binned.length === 0) return;
    const [{ x }, [low, high]] = [data[binned[0]], this.geometry().axes.xaxis.range];
    const opacity = Math.min(1, (high - low) / (x[1] - x[0]) / CLEAR_BINS);
    if (opacity !== (data[binned[0]].opacity ?? 1)) await Plotly.restyle(this.node, { opacity }, binned);
  }

  /** Free a 3-D view's WebGL context, of which a browser has few. */
  release() {
    if (this.geometry()?.camera) Plotly.purge(this.node);
  }

  isDark() {
    const probe = document.createElement("canvas").getContext("2d");
    probe.fillStyle = getComputedStyle(this.node).getPropertyValue("--st-background-color");
    return parseInt(probe.fillStyle.slice(3, 5), 16) < 128;
  }

  /** Figures come in the light theme's colours. Swap each for its dark counterpart. */
  themed(text, colours = this.darkColours) {
    return text.replace(/rgba\((\d+,\d+,\d+),/g, (_, rgb) => `rgba(${colours[rgb] ?? rgb},`);
  }

  hold(axes) {
    for (const name of axes) {
      const axis = this.geometry()?.axes[name];
      if (axis) this.held[name] = [...axis.range];
    }
  }

  /** Keep every axis as it is now, until a figure after the drag asks for another range. */
  keepSteady() {
    this.steady = { ...this.geometry()?.axes };
  }

  zoom(factor) {
    const { camera, axes } = this.geometry();
    if (camera) {
      const { x, y, z } = camera.eye;
      const eye = { x: x * factor, y: y * factor, z: z * factor };
      Plotly.relayout(this.node, { "scene.camera.eye": eye });
      return;
    }
    const focus = this.node.layout.meta.focus ?? {};
    for (const [name, { fixed, range }] of Object.entries(axes)) {
      if (fixed) continue;
      const [low, high] = range;
      const wanted = focus[name];
      const centre = (wanted - low) * (wanted - high) < 0 ? wanted : (low + high) / 2;
      this.held[name] = [low, high].map((end) => centre + (end - centre) * factor);
    }
    this.zoomed = true;
    this.chart.render();
  }

  fit() {
    this.held = {};
    this.steady = {};
    this.zoomed = false;
    this.resets += 1;
    this.chart.render();
  }

  /** Tell a page that draws by the zoom what the main axes show. */
  reportWindow() {
    const { xaxis, yaxis } = this.geometry().axes;
    if (!this.chart.spec.followsZoom || !xaxis) return;
    const ranges = [[...xaxis.range], [...yaxis.range]];
    const sent = this.chart.outbox.unanswered.findLast((message) => message.zoom === this.zoomName);
    const known = sent?.ranges ?? this.chart.spec.window;
    const same = (range, axis) =>
      range.every((end, i) => Math.abs(end - known[axis][i]) <= Math.abs(range[1] - range[0]) / 100);
    if (!known || !ranges.every(same)) this.chart.send({ type: "window", ranges, zoom: this.zoomName });
  }

  /** How many pixels from the main panel a second one is that shows the same view, if any does. */
  twin() {
    const axes = this.geometry()?.axes;
    return axes && this.node.layout.meta.twin?.map((name) => axes[name].start - axes[`${name[0]}axis`].start);
  }

  /** The main pair of axes, where the data and the handles are. Null in 3-D or before a draw. */
  panel() {
    const { axes, paper } = this.geometry() ?? {};
    const { xaxis: x, yaxis: y } = axes ?? {};
    if (!x || !y) return null;
    // On the line only x matters, so the panels below the data count too.
    const { start, length } = this.chart.spec.onLine ? paper.y : y;
    const bottom = start + length;
    return {
      axes,
      left: x.start,
      top: y.start,
      width: x.length,
      height: y.length,
      bottom,
      toPixel: ([u, v]) => [x.toPixel(u), y.toPixel(v)],
      toData: ([u, v]) => [x.toData(u), y.toData(v)],
      perPixel: [x.perPixel, y.perPixel],
      contains: ([u, v]) => u >= x.start && u <= x.start + x.length && v >= y.start && v <= bottom,
    };
  }
}

/** Whether the marks on an axis lie between these ends, and use a fair part of the room there. */
function fits(traces, name, ends, wanted) {
  if (!wanted || wanted.type === "log") return false;
  const letter = name[0];
  let [low, high] = [Infinity, -Infinity];
  for (const trace of traces.filter((trace) => axisName(trace[`${letter}axis`] ?? letter) === name)) {
    for (const value of trace[letter] ?? []) {
      if (value !== null) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  // What the figure itself leaves outside its range, such as the far ends of a line, does not count.
  const [first, last] = wanted.range ?? [low, high];
  const [bottom, top] = [Math.min(...ends), Math.max(...ends)];
  const inside = Math.max(low, Math.min(first, last)) >= bottom && Math.min(high, Math.max(first, last)) <= top;
  return inside && Math.abs(last - first) >= LEAST_FILLED * (top - bottom);
}

function merge(target, changes) {
  for (const [key, value] of Object.entries(changes)) {
    const nested = value && typeof value === "object" && !Array.isArray(value);
    target[key] = nested ? merge(target[key] ?? {}, value) : value;
  }
  return target;
}
