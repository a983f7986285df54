// Load Plotly.js and the chart's style sheet.
//
// No module here may use `await` at its top level. When two charts import such a module at once,
// WebKit lets the second one go on before the module has finished.

export const PLOTLY_URL = new URL("plotly.min.js", import.meta.url).href;

/** Set once `loaded` resolves. A reference of our own: Streamlit's copy also writes window.Plotly. */
export let Plotly;

function load(tag, properties) {
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement(tag), properties, { onload, onerror })),
  );
}

export const loaded = Promise.all([
  load("script", { src: PLOTLY_URL }).then(() => (Plotly = window.Plotly)),
  load("link", { rel: "stylesheet", href: new URL("chart.css", import.meta.url).href }),
]);
