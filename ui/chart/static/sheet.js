// Lay a figure out to stand alone on a sheet of a given size: the plot, under it a legend of every
// named mark, and under that the caption.

const FONT = "Helvetica, Arial, sans-serif";
const TEXT = 12;
const EDGE = 6;
const LEGEND_ROW = 18;
const CAPTION_ROW = 16;
/** What Plotly adds to a legend entry's text: its symbol, and the gaps around it. */
const ENTRY = 46;
const LEAST_PLOT = 80;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${TEXT}px ${FONT}`;
const plainText = (markup) => markup.replace(/<[^>]*>/g, "").replace(/&[#\w]+;/g, "&");
const textWidth = (markup) => ruler.measureText(plainText(markup)).width;
const entryWidth = (mark) => textWidth(mark.name) + ENTRY;

/**
 * Change `figure` to fill `width` by `height` pixels. Without a height, it gets one that suits it.
 * Returns null if the legend and the caption leave no room for the plot.
 */
export function onSheet({ data, layout }, width, height) {
  const entries = legendEntries(data, layout.shapes ?? []);
  const rows = packed(entries, entryWidth, width - EDGE);
  const words = (layout.meta.caption ?? layout.meta.alt.replaceAll("<", "&lt;")).split(" ");
  const lines = packed(words, (word) => textWidth(`${word} `), width - 2 * EDGE);
  const footer = rows.length * LEGEND_ROW + lines.length * CAPTION_ROW + 3 * EDGE;

  // On the screen a legend sits in the top margin.
  const top = layout.showlegend ? 10 : layout.margin.t;
  const margin = { ...layout.margin, t: top, b: layout.margin.b + footer };
  height ||= Math.round(plotHeight(layout, width)) + margin.t + margin.b;
  if (height - margin.t - margin.b < LEAST_PLOT) return null;

  const at = (left, up) => ({ xref: "container", yref: "container", x: left / width, y: up / height, xanchor: "left" });
  // Plotly gives every entry of a long legend the width of the widest. So that short ones pack
  // closely, each entry is a legend of its own.
  const look = { orientation: "h", yanchor: "top", font: { size: TEXT }, bgcolor: "rgba(0,0,0,0)" };
  rows.forEach((row, index) => {
    let left = 0;
    for (const mark of row) {
      const number = entries.indexOf(mark) + 1;
      Object.assign(mark, { showlegend: true, legend: number > 1 ? `legend${number}` : "legend" });
      layout[mark.legend] = { ...at(left, footer - index * LEGEND_ROW), ...look };
      left += entryWidth(mark);
    }
  });
  const text = lines.map((line) => line.join(" ")).join("<br>");
  const baseline = (lines.length - 1) * CAPTION_ROW + EDGE;
  const title = { text, font: { size: TEXT }, ...at(EDGE, baseline), yanchor: "bottom" };
  const font = { ...layout.font, family: FONT };
  return { data, layout: { ...layout, width, height, margin, title, font, showlegend: true } };
}

/** The first mark of each name that is drawn. All marks are taken out of the legend for now. */
function legendEntries(traces, shapes) {
  const first = new Map();
  for (const mark of [...traces, ...shapes]) {
    mark.showlegend = false;
    const drawn = mark.visible !== "legendonly" && mark.x?.length !== 0;
    if (mark.name && drawn && !first.has(mark.name)) first.set(mark.name, mark);
  }
  return [...first.values()];
}

/** Break items into rows that are at most `room` wide. */
function packed(items, widthOf, room) {
  const rows = [];
  let used = Infinity;
  for (const item of items) {
    used += widthOf(item);
    if (used > room) {
      rows.push([]);
      used = widthOf(item);
    }
    rows.at(-1).push(item);
  }
  return rows;
}

/** A plot is three quarters as high as wide, and higher where it stacks panels or rows. */
function plotHeight(layout, width) {
  const panels = Object.entries(layout).filter(([name, axis]) => name.startsWith("yaxis") && axis.domain);
  const tall = new Set(panels.filter(([, { domain }]) => domain[1] - domain[0] > 0.12).map(([, { domain }]) => domain[0]));
  const stacked = tall.size > 1 ? 300 + 30 * tall.size : 0;
  return Math.max(stacked, Math.min(0.75 * width, 440));
}
