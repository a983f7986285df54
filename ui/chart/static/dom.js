// Small helpers for the page's elements and events.

export const touchScreen = matchMedia("(pointer: coarse)");

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export const element = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);

export const svgElement = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** A symbol of the Material Symbols font, which Streamlit serves. */
export const icon = (name) => element("span", { class: "um-icon", "aria-hidden": "true" }, name);

/** Keep an event from the browser and from Plotly. */
export function claim(event) {
  event.preventDefault();
  event.stopPropagation();
}
