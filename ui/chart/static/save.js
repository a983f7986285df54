// Download the figure as it is on the screen. The browser makes the file, so nothing else is needed.

import { Plotly, PLOTLY_URL } from "./library.js";

export async function save(chart, format) {
  const { node } = chart.plot;
  const filename = chart.spec.key;
  if (format !== "html") {
    await Plotly.downloadImage(node, { format, filename, scale: format === "png" ? 2 : 1 });
    return;
  }
  const url = URL.createObjectURL(new Blob([await standalone(node)], { type: "text/html" }));
  Object.assign(document.createElement("a"), { href: url, download: `${filename}.html` }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

async function standalone(node) {
  const library = await (await fetch(PLOTLY_URL)).text();
  const { width, height, ...layout } = node.layout;
  const config = { responsive: true, displaylogo: false, showSendToCloud: false };
  // With "<" escaped, no label can close the script element.
  const figure = JSON.stringify({ data: node.data, layout, config }).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Uncertain Median</title>
<body style="margin: 0">
<div id="figure" role="img" style="height: 100vh"></div>
<script>${library}</script>
<script>
const figure = ${figure};
document.getElementById("figure").setAttribute("aria-label", figure.layout.meta.alt);
Plotly.newPlot("figure", figure);
</script>
</html>
`;
}
