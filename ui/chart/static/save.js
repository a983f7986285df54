// Download a figure that stands alone, in a size of its own. The browser makes the file.

import { element, icon } from "./dom.js";
import { Plotly, PLOTLY_URL } from "./library.js";
import { onSheet } from "./sheet.js";

/** Sizes in millimetres. `density` is the figure's pixels to one, and so sets the size of its text. */
const SIZES = {
  "Page width": { width: 178, height: "", density: 4.6 },
  "One column": { width: 86, height: "", density: 4.9 },
  Slide: { width: 256, height: 144, density: 3.125 },
};
const LIMITS = { min: 60, max: 600 };
const DOTS_PER_MM = 300 / 25.4;

/** A button that opens the choices, and a button per format. */
export function downloadMenu(chart) {
  const title = { title: "Download the figure", "aria-label": "Download the figure" };
  const menu = element("details", { class: "um-menu" }, element("summary", title, icon("download")));
  const preset = element("select", { "aria-label": "Size" }, ...Object.keys(SIZES).map((name) => new Option(name)));
  const width = element("input", { type: "number", step: "any", required: "", ...LIMITS });
  const height = element("input", { type: "number", step: "any", placeholder: "auto", ...LIMITS, min: 40 });
  const dark = element("input", { type: "checkbox" });
  preset.onchange = () => ({ width: width.value, height: height.value } = SIZES[preset.value]);
  preset.onchange();

  async function save(format) {
    height.setCustomValidity("");
    if (!width.reportValidity() || !height.reportValidity()) return;
    const { density } = SIZES[preset.value];
    const [across, up] = [width, height].map((input) => Math.round(input.value * density));
    const figure = onSheet(chart.plot.forExport(across, dark.checked), across, up);
    if (!figure) {
      height.setCustomValidity("The legend and the caption leave no room for the plot. Make it higher.");
      height.reportValidity();
      return;
    }
    menu.open = false;
    download(await WRITERS[format](figure, density), `${chart.spec.key}.${format.toLowerCase()}`);
  }

  const formats = Object.keys(WRITERS).map((format) =>
    Object.assign(element("button", { type: "button" }, format), { onclick: () => save(format) }),
  );
  const field = (name, input) => element("label", {}, name, input);
  const fields = [field("Size", preset), field("Width in mm", width), field("Height in mm", height)];
  menu.append(element("div", {}, ...fields, field("Dark", dark), element("p", {}, ...formats)));
  document.addEventListener("pointerdown", ({ target }) => menu.contains(target) || (menu.open = false));
  return menu;
}

const WRITERS = {
  /** The file states its size in millimetres, so a document places it right without scaling. */
  async SVG(figure, density) {
    const { width, height } = figure.layout;
    const text = await Plotly.toImage(figure, { format: "svg", width, height, imageDataOnly: true });
    const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    for (const side of ["width", "height"]) {
      svg.setAttribute(side, `${Number((figure.layout[side] / density).toFixed(1))}mm`);
    }
    return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
  },

  async PNG(figure, density) {
    const { width, height } = figure.layout;
    const options = { format: "png", width, height, scale: DOTS_PER_MM / density, imageDataOnly: true };
    const bytes = Uint8Array.from(atob(await Plotly.toImage(figure, options)), (byte) => byte.charCodeAt(0));
    return new Blob([bytes], { type: "image/png" });
  },

  async HTML(figure) {
    const library = await (await fetch(PLOTLY_URL)).text();
    const config = { displaylogo: false, showSendToCloud: false };
    // With "<" escaped, no label can close the script element.
    const json = JSON.stringify({ ...figure, config }).replaceAll("<", "\\u003c");
    const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Uncertain Median</title>
<body style="margin: 0">
<div id="figure" role="img"></div>
<script>${library}</script>
<script>
const figure = ${json};
document.body.style.background = figure.layout.paper_bgcolor;
document.getElementById("figure").setAttribute("aria-label", figure.layout.meta.alt);
Plotly.newPlot("figure", figure);
</script>
</html>
`;
    return new Blob([page], { type: "text/html" });
  },
};

function download(blob, name) {
  const url = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
