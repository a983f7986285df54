// Paint a preview's figure on a canvas, over the axes that Plotly has drawn and in place of its marks.
// Plotly needs a tenth of a second to redraw a figure, and this needs a few milliseconds.

import { element } from "./dom.js";
import { axisName } from "./geometry.js";
import { paintAnnotation, paintShape, paintTicks } from "./paint-layout.js";
import { TRACES } from "./paint-traces.js";

export class Painter {
  canvas = element("canvas", { class: "um-preview", "aria-hidden": "true" });
  /** Says what a preview leaves out, or why there is none. */
  remark = element("p", { class: "um-remark" });
  /** The figure on the canvas, or null while Plotly's is shown. */
  figure = null;

  constructor(chart) {
    this.chart = chart;
  }

  get showing() {
    return this.figure !== null;
  }

  show(figure) {
    const { plot, root, stage } = this.chart;
    const prepared = plot.prepared(figure);
    const axes = plot.geometry()?.axes ?? {};
    const paintable = (trace) => trace.type in TRACES && axesOf(trace, axes).every(Boolean);
    if (!prepared.data.every(paintable)) return this.dim();
    const first = !this.showing;
    this.figure = prepared;
    this.repaint();
    root.dataset.previews = Number(root.dataset.previews) + 1;
    plot.keepSteady();
    if (!first) return this.chart.overlay.refresh();
    stage.dataset.preview = "shown";
    this.chart.refresh();
  }

  /** Mark Plotly's figure as out of date, where there is no preview to take its place. */
  dim() {
    this.clear();
    this.chart.stage.dataset.preview = "stale";
  }

  say(words = "") {
    if (this.remark.textContent !== words) this.remark.textContent = words;
  }

  clear() {
    const { showing } = this;
    this.figure = null;
    this.say("");
    delete this.chart.stage.dataset.preview;
    if (!showing) return;
    for (const node of this.chart.plot.node.querySelectorAll(".um-repainted")) node.classList.remove("um-repainted");
    this.canvas.width = 0; // Frees its memory.
    this.chart.refresh();
  }

  repaint() {
    const { node } = this.chart.plot;
    const geometry = this.showing && this.chart.plot.geometry();
    if (!geometry) return;
    const { data, layout } = this.figure;
    const pen = this.blank(geometry);
    const scene = { pen, ...geometry, layout };
    const paintShapes = (below) => {
      for (const shape of layout.shapes ?? []) {
        if ((shape.layer === "below") === below) isolated(pen, () => paintShape(scene, shape));
      }
    };
    paintShapes(true);
    for (const { trace, before, x, y } of inOrder(data, geometry.axes, node.data)) {
      isolated(pen, () => {
        pen.beginPath();
        pen.rect(x.start, y.start, x.length, y.length);
        if (trace.cliponaxis !== false) pen.clip();
        // Binned locations keep the opacity that the zoom has given them.
        const drawn = trace.meta === "density" && node.data.find(({ meta }) => meta === "density");
        pen.globalAlpha = (drawn || trace).opacity ?? 1;
        TRACES[trace.type]({ ...scene, x, y, before }, trace);
      });
    }
    paintShapes(false);
    for (const annotation of layout.annotations ?? []) isolated(pen, () => paintAnnotation(scene, annotation));
    for (const name of Object.keys(geometry.axes)) isolated(pen, () => paintTicks(scene, name, node));
  }

  blank({ width, height }) {
    const { canvas } = this;
    const [across, up] = [width, height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== across || canvas.height !== up) Object.assign(canvas, { width: across, height: up });
    const pen = canvas.getContext("2d");
    pen.setTransform(across / width, 0, 0, up / height, 0, 0);
    pen.clearRect(0, 0, width, height);
    return pen;
  }
}

function isolated(pen, paint) {
  pen.save();
  paint();
  pen.restore();
}

const axesOf = (trace, axes) => [axes[axisName(trace.xaxis ?? "x")], axes[axisName(trace.yaxis ?? "y")]];

/** The traces to paint, from the bottom up as Plotly stacks them, without those hidden by the legend. */
function inOrder(traces, axes, drawn) {
  const group = (trace) => trace.legendgroup || trace.name;
  const hidden = new Set(drawn.filter(({ visible }) => visible === "legendonly").map(group));
  const named = new Set(drawn.map(group));
  const visible = (trace) =>
    trace.visible !== false && (group(trace) && named.has(group(trace)) ? !hidden.has(group(trace)) : trace.visible !== "legendonly");
  const kinds = Object.keys(TRACES);
  const layers = traces.map((trace, index) => {
    const [x, y] = axesOf(trace, axes);
    const height = (trace.zorder ?? 0) * 100 + (x?.overlays || y?.overlays ? 10 : 0) + kinds.indexOf(trace.type);
    return { trace, before: traces[index - 1], x, y, height };
  });
  return layers.filter(({ trace, x, y }) => x && y && visible(trace)).sort((a, b) => a.height - b.height);
}
