// Lines, marker symbols and colour scales on a canvas, in the sizes that Plotly gives them.

/** An attribute that is either one value or one for each mark. */
export const each = (value, index) => (Array.isArray(value) ? value[index] : value);

const DASHES = { dot: [1, 1], dash: [3, 3], longdash: [5, 5], dashdot: [3, 1, 1, 1], longdashdot: [5, 2, 1, 2] };

/** Stroke the pen's current path, or this one. */
export function stroke(pen, { color, width = 2, dash = "solid" }, ...path) {
  if (!width || !color) return;
  const pattern = DASHES[dash]?.map((length) => length * Math.max(width, 3)) ?? dash.match(/[\d.]+/g) ?? [];
  pen.setLineDash(pattern.map(Number));
  Object.assign(pen, { strokeStyle: color, lineWidth: width, miterLimit: 2 });
  pen.stroke(...path);
}

export function fill(pen, colour, ...path) {
  if (!colour) return;
  pen.fillStyle = colour;
  pen.fill(...path);
}

const turned = (corners, quarters) => (quarters ? turned(corners.map(([x, y]) => [-y, x]), quarters - 1) : corners);
const allRound = (corners) => [0, 1, 2, 3].flatMap((quarters) => turned(corners, quarters));
const directions = (name, up) =>
  Object.fromEntries(["up", "right", "down", "left"].map((to, quarters) => [`${name}-${to}`, [turned(up, quarters)]]));
const X = 0.8 / Math.SQRT2;
const STAR = Array.from({ length: 10 }, (_, i) => {
  const [radius, angle] = [i % 2 ? 0.535 : 1.4, (i * Math.PI) / 5];
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
});

/** The outlines of each symbol but the circle, for a radius of 1. One of two corners is a line. */
const SYMBOLS = {
  square: [allRound([[1, 1]])],
  diamond: [allRound([[1.3, 0]])],
  "diamond-tall": [[[0.7, 0], [0, 1.4], [-0.7, 0], [0, -1.4]]],
  cross: [allRound([[1.2, -0.4], [1.2, 0.4], [0.4, 0.4]])],
  x: [allRound([[X, 0], [2 * X, X], [X, 2 * X]])],
  star: [STAR],
  ...directions("triangle", [[-2 / Math.sqrt(3), 0.5], [2 / Math.sqrt(3), 0.5], [0, -1]]),
  ...directions("arrow", [[0, 0], [-1, 2], [1, 2]]),
  "line-ns": [[[0, -1.4], [0, 1.4]]],
  "line-ew": [[[-1.4, 0], [1.4, 0]]],
  "cross-thin": [[[0, -1.4], [0, 1.4]], [[-1.4, 0], [1.4, 0]]],
  "x-thin": [[[-1, -1], [1, 1]], [[-1, 1], [1, -1]]],
};

/** Begin a path with a symbol's outline. */
export function outline(pen, symbol, x, y, radius) {
  const parts = SYMBOLS[symbol.replace(/-(open|dot)/g, "")];
  pen.beginPath();
  if (!parts) pen.arc(x, y, radius, 0, 2 * Math.PI);
  for (const corners of parts ?? []) {
    corners.forEach(([u, v], i) => pen[i ? "lineTo" : "moveTo"](x + u * radius, y + v * radius));
    if (corners.length > 2) pen.closePath();
  }
}

const probe = document.createElement("canvas").getContext("2d");

/** Red, green and blue up to 255, and the opacity up to 1. */
export function channels(colour) {
  probe.fillStyle = colour;
  const text = probe.fillStyle;
  if (text[0] === "#") return [...[1, 3, 5].map((at) => parseInt(text.slice(at, at + 2), 16)), 1];
  return text.match(/[\d.]+/g).map(Number);
}

/** From a value to the `channels` of its colour. Without `low` and `high`, the scale spans `values`. */
export function colourScale(stops, values, low, high) {
  const known = values.filter((value) => typeof value === "number");
  low ??= known.reduce((a, b) => Math.min(a, b), Infinity);
  high ??= known.reduce((a, b) => Math.max(a, b), -Infinity);
  const colours = stops.map(([, colour]) => channels(colour));
  return (value) => {
    const level = high > low ? Math.min(Math.max((value - low) / (high - low), 0), 1) : 0.5;
    const above = Math.max(1, stops.findIndex(([stop]) => stop >= level));
    const share = (level - stops[above - 1][0]) / (stops[above][0] - stops[above - 1][0] || 1);
    return colours[above - 1].map((channel, i) => channel + share * (colours[above][i] - channel));
  };
}

/** From a mark's index to its colour, whether the marker has one colour, a list of them, or a scale. */
export function markerColours({ color, colorscale, cmin, cmax }) {
  if (!Array.isArray(color) || !Array.isArray(colorscale)) return (index) => each(color, index);
  const scale = colourScale(colorscale, color, cmin, cmax);
  return (index) => (color[index] === null ? null : `rgba(${scale(color[index])})`);
}
