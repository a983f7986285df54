// The readouts and notes of a preview. Streamlit's own elements are never changed: a copy with the
// new words stands in for each, and goes when the page has the answer.

import { element, icon } from "./dom.js";

const MARKDOWN = '[data-testid="stMarkdownContainer"], [data-testid="stCaptionContainer"]';
/** The Markdown that views write: an escape, a formula, bold, italics, code, an icon, a colour. */
const TOKEN = /\\([!-/:-@[-`{-~])|\$((?:\\.|[^$\\])+)\$|(\*\*|\*|`)|:material\/(\w+):|:([a-z]+)\[|(\])/g;
const TAGS = { "**": "strong", "*": "em", "`": "code" };

/** By the element that is hidden, the copy that stands in for it. */
const copies = new Map();

/** The key and the element of each readout and note on the page. */
export function textPlaces() {
  const places = [...document.querySelectorAll('[class*="st-key-live-"]')];
  return places.map((node) => [node.className.match(/st-key-live-(\S+)/)[1], node]);
}

/** `texts` holds by key a note, a readout's rows, or null for one that the preview left out. */
export function showTexts(texts, themed) {
  for (const [original, copy] of copies) if (!original.isConnected) copy.remove();
  for (const [key, place] of textPlaces()) {
    const [text, original] = [texts[key], place.querySelector(`:is(${MARKDOWN}):not(.um-copy)`)];
    if (text === undefined || !original) continue;
    if (!copies.has(original)) {
      const copy = original.cloneNode(true);
      copy.classList.add("um-copy");
      original.dataset.replaced = "";
      original.after(copy);
      copies.set(original, copy);
    }
    const copy = copies.get(original);
    if (text !== null && copy.text === JSON.stringify(text)) continue;
    const written = text !== null && write(copy, text, { formulas: formulasIn(original), themed });
    copy.text = written ? JSON.stringify(text) : null;
    copy.classList.toggle("um-stale", !written);
  }
}

export function clearTexts() {
  for (const [original, copy] of copies) {
    delete original.dataset.replaced;
    copy.remove();
  }
  copies.clear();
}

/** Streamlit has typeset these already, and we have no way to typeset another. */
function formulasIn(node) {
  const typeset = [...node.querySelectorAll(".katex")];
  return new Map(typeset.map((formula) => [formula.querySelector("annotation")?.textContent.trim(), formula]));
}

/** Returns whether the text could be written. If not, the old one is still there. */
function write(copy, text, style) {
  const isNote = typeof text === "string";
  const parts = (isNote ? text.split(/\n\s*\n/) : text.flat()).map((part) => inline(part, style));
  if (parts.includes(null)) return false;
  if (isNote) {
    copy.replaceChildren(...parts.map((part) => element("p", {}, part)));
    return true;
  }
  const rows = [...copy.querySelectorAll("tr")];
  if (rows.length === 0) return false;
  while (rows.length < text.length) rows.push(rows.at(-1).parentNode.appendChild(rows.at(-1).cloneNode(true)));
  rows.forEach((row, i) => {
    row.hidden = i >= text.length;
    if (row.hidden) return;
    row.cells[0].replaceChildren(parts[2 * i]);
    row.cells[1].replaceChildren(element("strong", {}, parts[2 * i + 1]));
  });
  return true;
}

/** Markdown as elements, or null if it has a formula that is not on the page. */
function inline(markdown, { formulas, themed }) {
  const open = [{ node: document.createDocumentFragment() }];
  const add = (...nodes) => open.at(-1).node.append(...nodes);
  const begin = (node, end) => (add(node), open.push({ node, end }));
  let done = 0;
  for (const match of markdown.matchAll(TOKEN)) {
    const [token, escaped, tex, emphasis, symbol, colour] = match;
    add(markdown.slice(done, match.index));
    done = match.index + token.length;
    if (escaped) add(escaped);
    else if (tex && !formulas.has(tex.trim())) return null;
    else if (tex) add(formulas.get(tex.trim()).cloneNode(true));
    else if (token === open.at(-1).end) open.pop();
    else if (emphasis) begin(element(TAGS[emphasis], {}), emphasis);
    else if (symbol) add(icon(symbol));
    else if (colour) {
      const span = element("span", {});
      span.style.color = themed && getComputedStyle(themed).getPropertyValue(`--st-${colour}-text-color`);
      begin(span, "]");
    } else add(token);
  }
  add(markdown.slice(done));
  return open[0].node;
}
