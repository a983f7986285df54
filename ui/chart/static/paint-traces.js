// The kinds of trace that a preview can show. Each painter gets the `pen`, the trace's axes `x` and
// `y`, the `layout`, and the trace `before` it. Defaults are Plotly's.

import { channels, colourScale, each, fill, markerColours, outline, stroke } from "./paint-pen.js";
import { paintText } from "./paint-text.js";

/** In the order in which Plotly stacks them. */
export const TRACES = { heatmap, bar, scatter };

/** Canvas coordinates are single precision, so a line that ends very far away is cut here. */
const FAR = 1e6;

const pixels = ({ x, y }, trace) => trace.x.map((value, i) => [x.toPixel(value), y.toPixel(trace.y[i])]);
const isGap = ([u, v]) => !Number.isFinite(u + v);

function scatter(scene, trace) {
  const places = pixels(scene, trace);
  const mode = trace.mode ?? "lines";
  const line = { color: trace.marker?.color, ...trace.line };
  if (mode.includes("lines") || trace.fill) {
    const runs = unbroken(places, line.shape);
    if (trace.fill && trace.fill !== "none") shade(scene, trace, runs, line.color);
    follow(scene.pen, runs);
    if (mode.includes("lines")) stroke(scene.pen, line);
  }
  for (const letter of "xy") errorBars(scene, trace, letter, places);
  if (mode.includes("markers")) markers(scene.pen, { color: line.color, ...trace.marker }, places);
  if (mode.includes("text")) labels(scene, trace, places);
}

/** The stretches of a line between its gaps, with the corners of any steps. */
function unbroken(places, shape) {
  const runs = [[]];
  for (const place of places) {
    const run = runs.at(-1);
    const last = run.at(-1);
    if (isGap(place)) {
      if (last) runs.push([]);
      continue;
    }
    const middle = last && (last[0] + place[0]) / 2;
    if (last && shape === "hv") run.push([place[0], last[1]]);
    if (last && shape === "vh") run.push([last[0], place[1]]);
    if (last && shape === "hvh") run.push([middle, last[1]], [middle, place[1]]);
    run.push(place);
  }
  return runs.filter((run) => run.length > 0);
}

function follow(pen, runs) {
  const near = (pixel) => Math.min(Math.max(pixel, -FAR), FAR);
  pen.beginPath();
  for (const run of runs) {
    run.forEach(([u, v], i) => pen[i ? "lineTo" : "moveTo"](near(u), near(v)));
    const [first, last] = [run[0], run.at(-1)];
    if (run.length > 2 && first[0] === last[0] && first[1] === last[1]) pen.closePath();
  }
}

function shade(scene, trace, runs, lineColour) {
  const { pen, x, y, before } = scene;
  const whole = runs.flat();
  if (whole.length === 0) return;
  const ends = [whole.at(-1), whole[0]];
  if (trace.fill === "toself") follow(pen, runs);
  else if (trace.fill.startsWith("tonext") && before) {
    follow(pen, [[...whole, ...unbroken(pixels(scene, before), before.line?.shape).flat().reverse()]]);
  } else if (trace.fill.endsWith("y")) follow(pen, [[...whole, ...ends.map(([u]) => [u, y.toPixel(0)])]]);
  else follow(pen, [[...whole, ...ends.map(([, v]) => [x.toPixel(0), v])]]);
  fill(pen, trace.fillcolor ?? `rgba(${channels(lineColour).slice(0, 3)},0.5)`, "evenodd");
}

function errorBars(scene, trace, letter, places) {
  const bars = trace[`error_${letter}`];
  if (!bars?.array || bars.visible === false) return;
  const style = { ...(letter === "x" && !bars.color ? trace.error_y : {}), ...bars };
  const cap = style.width ?? 4;
  const runs = places.flatMap((place, i) => {
    if (isGap(place) || bars.array[i] === null) return [];
    const ends = [-(bars.arrayminus ?? bars.array)[i], bars.array[i]].map((by) => scene[letter].toPixel(trace[letter][i] + by));
    const at = (along, aside) => (letter === "x" ? [along, place[1] + aside] : [place[0] + aside, along]);
    return [ends.map((end) => at(end, 0)), ...ends.map((end) => [at(end, -cap), at(end, cap)])];
  });
  follow(scene.pen, runs);
  stroke(scene.pen, { color: style.color ?? each(trace.marker?.color, 0), width: style.thickness });
}

function markers(pen, marker, places) {
  const bubbles = Array.isArray(marker.size);
  const { size = 6, symbol = "circle", opacity = bubbles ? 0.7 : 1, line = {} } = marker;
  const [colourOf, traceOpacity] = [markerColours(marker), pen.globalAlpha];
  places.forEach((place, i) => {
    if (isGap(place)) return;
    const [shape, width] = [each(symbol, i), each(line.width ?? Number(bubbles), i)];
    pen.globalAlpha = traceOpacity * each(opacity, i);
    outline(pen, shape, ...place, each(size, i) / 2);
    if (shape.includes("-open")) return stroke(pen, { color: colourOf(i), width: width || 1 });
    fill(pen, colourOf(i));
    stroke(pen, { color: each(line.color, i) ?? (bubbles ? "#fff" : "#444"), width });
  });
  pen.globalAlpha = traceOpacity;
}

function labels({ pen, layout }, trace, places) {
  places.forEach((place, i) => {
    const text = each(trace.text, i);
    if (isGap(place) || !text) return;
    const own = Object.entries(trace.textfont ?? {}).map(([name, value]) => [name, each(value, i)]);
    const font = { ...layout.font, ...Object.fromEntries(own) };
    const position = each(trace.textposition, i) ?? "middle center";
    const across = position.includes("left") ? -1 : position.includes("right") ? 1 : 0;
    const down = position.includes("top") ? -1 : position.includes("bottom") ? 1 : 0;
    const clear = trace.mode.includes("markers") ? each(trace.marker?.size ?? 6, i) / 1.6 + 1 : 0;
    const height = (String(text).split("<br>").length - 1) * 1.3 + 1;
    const baseline = place[1] + font.size * (0.75 + ((down - 1) * height) / 2) + down * clear;
    paintText(pen, text, font, place[0] + across * clear, baseline, (1 - across) / 2);
  });
}

function bar({ pen, x, y, layout }, trace) {
  const lying = trace.orientation === "h";
  const [along, up, places, sizes] = lying ? [y, x, trace.y, trace.x] : [x, y, trace.x, trace.y];
  const gaps = [...places].sort((a, b) => a - b).map((place, i, sorted) => place - sorted[i - 1]);
  const usual = (gaps.filter((gap) => gap > 0).sort((a, b) => a - b)[0] ?? 1) * (1 - (layout.bargap ?? 0.2));
  const { marker = {} } = trace;
  const [colourOf, traceOpacity] = [markerColours(marker), pen.globalAlpha];
  places.forEach((place, i) => {
    const [width, base] = [each(trace.width, i) ?? usual, each(trace.base, i) ?? 0];
    const start = place + (each(trace.offset, i) ?? -width / 2);
    const [a, b] = [start, start + width].map(along.toPixel);
    const [c, d] = [base, base + sizes[i]].map(up.toPixel);
    pen.globalAlpha = traceOpacity * each(marker.opacity ?? 1, i);
    pen.beginPath();
    pen.rect(...(lying ? [c, a, d - c, b - a] : [a, c, b - a, d - c]));
    fill(pen, colourOf(i));
    stroke(pen, { color: each(marker.line?.color, i) ?? "#444", width: each(marker.line?.width, i) ?? 0 });
  });
}

/** Evenly spaced cells, as one small picture that is stretched over them. */
function heatmap({ pen, x, y }, trace) {
  const [rows, columns] = [trace.z.length, trace.z[0]?.length];
  if (!columns) return;
  const scale = colourScale(trace.colorscale, trace.z.flat(), trace.zmin, trace.zmax);
  const cells = new ImageData(columns, rows);
  trace.z.flat().forEach((value, i) => {
    if (value === null) return;
    const [red, green, blue, opacity] = scale(value);
    cells.data.set([red, green, blue, 255 * opacity], 4 * i);
  });
  const picture = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  picture.getContext("2d").putImageData(cells, 0, 0);
  const [left, right] = outerEdges(trace.x, columns, trace.x0, trace.dx).map(x.toPixel);
  const [first, last] = outerEdges(trace.y, rows, trace.y0, trace.dy).map(y.toPixel);
  pen.imageSmoothingEnabled = Boolean(trace.zsmooth);
  pen.transform((right - left) / columns, 0, 0, (last - first) / rows, left, first);
  pen.drawImage(picture, 0, 0);
}

/** `places` are the cells' edges or their centres. Without them, the centres are `step` apart. */
function outerEdges(places, count, start = 0, step = 1) {
  if (places?.length > count) return [places[0], places[count]];
  const [first, last] = places ? [places[0], places.at(-1)] : [start, start + step * (count - 1)];
  const half = (count > 1 ? (last - first) / (count - 1) : step) / 2;
  return [first - half, last + half];
}
