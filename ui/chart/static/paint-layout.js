// The parts of a preview that are in its layout: shapes, annotations, and ticks that name something.

import { axisName } from "./geometry.js";
import { fill, stroke } from "./paint-pen.js";
import { measureText, paintText } from "./paint-text.js";

const ANCHORS = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

/** What a reference such as "y2", "y2 domain" or "paper" means. Null for an axis that is not drawn. */
function reference({ axes, paper }, letter, name = letter) {
  const [id, domain] = name.split(" ");
  const axis = id === "paper" ? paper[letter] : axes[axisName(id)];
  if (!axis) return null;
  return domain || id === "paper" ? { toPixel: axis.atShare, isShare: true } : axis;
}

const references = (scene, { xref, yref }) => [reference(scene, "x", xref), reference(scene, "y", yref)];

export function paintShape(scene, shape) {
  const { pen, width, height } = scene;
  const [x, y] = references(scene, shape);
  if (!x || !y || shape.visible === false) return;
  pen.beginPath();
  pen.rect(x.start ?? 0, y.start ?? 0, x.length ?? width, y.length ?? height);
  pen.clip();
  const [x0, x1, y0, y1] = [x.toPixel(shape.x0), x.toPixel(shape.x1), y.toPixel(shape.y0), y.toPixel(shape.y1)];
  const path = new Path2D(shape.type === "path" ? inPixels(shape.path, x, y) : "");
  if (shape.type === "line") path.addPath(new Path2D(`M${x0},${y0}L${x1},${y1}`));
  if (shape.type === "rect") path.rect(x0, y0, x1 - x0, y1 - y0);
  if (shape.type === "circle") {
    path.ellipse((x0 + x1) / 2, (y0 + y1) / 2, Math.abs(x1 - x0) / 2, Math.abs(y1 - y0) / 2, 0, 0, 2 * Math.PI);
  }
  pen.globalAlpha = shape.opacity ?? 1;
  fill(pen, shape.fillcolor, path, shape.fillrule ?? "evenodd");
  stroke(pen, { color: "#444", ...shape.line }, path);
}

const inPixels = (path, x, y) =>
  path.replace(/([-+.\de]+)[ ,]+([-+.\de]+)/g, (_, u, v) => `${x.toPixel(Number(u))},${y.toPixel(Number(v))}`);

export function paintAnnotation(scene, note) {
  const { pen, layout } = scene;
  const [x, y] = references(scene, note);
  if (!x || !y || note.visible === false) return;
  const place = (axis, value) => (axis.rangeToPixel ?? axis.toPixel)(value);
  const inView = (axis, pixel) => axis.isShare || (pixel >= axis.start - 0.01 && pixel <= axis.start + axis.length + 0.01);
  if (!inView(x, place(x, note.x)) || !inView(y, place(y, note.y))) return;

  const { xshift = 0, yshift = 0, showarrow = true, ax = -10, ay = -30, borderpad = 1, borderwidth = 1 } = note;
  const head = [place(x, note.x) + xshift, place(y, note.y) - yshift];
  const inData = (name) => name !== undefined && name !== "pixel";
  const tail = !showarrow
    ? head
    : [inData(note.axref) ? place(x, ax) + xshift : head[0] + ax, inData(note.ayref) ? place(y, ay) - yshift : head[1] + ay];

  const font = { ...layout.font, ...note.font };
  const text = measureText(pen, note.text ?? "", font);
  const margin = borderpad + borderwidth;
  const size = [text.width, text.height].map((length) => Math.round(length + 2 * margin));
  // Without an anchor, text near an edge of the figure grows towards its middle.
  const anchor = (given, axis, share) =>
    ANCHORS[given] ?? (axis.isShare && !showarrow ? (share < 1 / 3 ? 0 : share > 2 / 3 ? 1 : 0.5) : 0.5);
  const anchors = [anchor(note.xanchor, x, note.x), anchor(note.yanchor, y, 1 - note.y)];
  const [left, top] = [x, y].map((axis, i) => {
    const start = tail[i] - anchors[i] * size[i];
    const room = [scene.width, scene.height][i] - size[i];
    return Math.round(axis.isShare || showarrow ? Math.max(0, Math.min(start, room)) : start);
  });

  pen.globalAlpha = note.opacity ?? 1;
  if (showarrow) paintArrow(pen, note, tail, head, note.text ? [left, top, left + size[0], top + size[1]] : null);
  if (!note.text) return;
  if (note.textangle) {
    pen.translate(left + size[0] / 2, top + size[1] / 2);
    pen.rotate((note.textangle * Math.PI) / 180);
    pen.translate(-left - size[0] / 2, -top - size[1] / 2);
  }
  pen.beginPath();
  pen.rect(left + borderwidth / 2, top + borderwidth / 2, size[0] - borderwidth, size[1] - borderwidth);
  fill(pen, note.bgcolor);
  stroke(pen, { color: note.bordercolor, width: borderwidth });
  const align = ANCHORS[note.align ?? "center"];
  paintText(pen, note.text, font, left + margin + align * text.width, top + margin + text.ascent, align);
}

/** From the edge of the text's `box`, if there is one, to the head. */
function paintArrow(pen, note, tail, head, box) {
  const { arrowcolor = "#444", arrowwidth = 2, arrowhead = 1, arrowsize = 1, standoff = 0, startstandoff = 0 } = note;
  const length = Math.hypot(head[0] - tail[0], head[1] - tail[1]);
  const towards = [0, 1].map((i) => (head[i] - tail[i]) / length);
  const exits = box ? [0, 1].map((i) => (box[towards[i] > 0 ? i + 2 : i] - tail[i]) / towards[i]) : [0];
  const start = Math.max(0, Math.min(...exits.filter(Number.isFinite))) + startstandoff;
  const end = length - standoff;
  if (!(end > start)) return;
  const unit = arrowhead ? arrowwidth * arrowsize : 0;
  pen.save();
  pen.transform(towards[0], towards[1], -towards[1], towards[0], ...tail);
  stroke(pen, { color: arrowcolor, width: arrowwidth }, new Path2D(`M${start},0H${end - 1.3 * unit}`));
  fill(pen, arrowcolor, new Path2D(`M${end},0l${-5 * unit},${-2.5 * unit}v${5 * unit}Z`));
  pen.restore();
}

/** Ticks stay as they are, unless they name things that the preview has put in another order. */
export function paintTicks({ pen, axes, layout }, name, plot) {
  const { tickvals, ticktext, tickfont, color = layout.font.color } = layout[name] ?? {};
  const drawn = [...plot.querySelectorAll(`.${name.replace("axis", "")}tick text`)];
  const differs = (list) => String(layout[name]?.[list]) !== String(plot.layout[name]?.[list]);
  const changed = ticktext && differs("ticktext") && !differs("tickvals") && drawn.length > 0;
  for (const node of drawn) node.classList.toggle("um-repainted", Boolean(changed));
  if (!changed) return;
  const [across, baseline] = ["x", "y"].map((attribute) => Number(drawn[0].getAttribute(attribute)));
  const font = { ...layout.font, color, ...tickfont };
  ticktext.forEach((text, i) => {
    const at = axes[name].toPixel(tickvals[i]);
    if (name[0] === "x") paintText(pen, text, font, at + across, baseline, 0.5);
    else paintText(pen, text, font, across, at + baseline, layout[name].side === "right" ? 0 : 1);
  });
}
