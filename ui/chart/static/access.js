// For those who use a keyboard or a screen reader: a live region, and a focus that is never lost.

import { element } from "./dom.js";

/** The result is announced once the page has been still for this long. */
const QUIET_MS = 500;
const SPOKEN = ".st-key-live-verdict, .st-key-live-answer, .st-key-live-comparison, [data-testid=stMain] [data-testid=stAlert]";
const HOLDERS = ".stVerticalBlock, .stHorizontalBlock";

const region = element("div", { id: "um-result", role: "status", "aria-live": "polite" });
document.body.append(region);

/** Say the page's main result: its verdict or answer, any refusal, and what the first chart shows. */
function announce() {
  const texts = Array.from(document.querySelectorAll(SPOKEN), (node) => node.innerText.trim());
  const shown = document.querySelector(".um-stage")?.getAttribute("aria-label") ?? "";
  const words = [...texts, shown].join(" ").trim();
  if (region.textContent !== words) region.textContent = words;
}

/** The element in focus and all that holds it, from the inside out. */
let focused = [];
document.addEventListener("focusin", (event) => (focused = event.composedPath()));
document.addEventListener("pointerdown", () => (focused = []), true);

/**
 * A browser drops the focus when its element is removed or disabled, as an answer's button is once it
 * has been pressed. Give it to what held that element, so that Tab goes on from there.
 */
function keepFocus() {
  const [lost, ...around] = focused;
  if (!lost || (lost.isConnected && !lost.disabled)) return;
  // A chart that is mounted anew takes its own focus back.
  if (lost.matches(".um-stage, .um-chart") || ![document.body, lost].includes(document.activeElement)) return;
  const holder = around.find((node) => node.isConnected && node.matches?.(HOLDERS));
  if (!holder) return;
  holder.tabIndex = -1;
  holder.focus({ preventScroll: true });
}

let timer = setTimeout(announce, QUIET_MS);
new MutationObserver(() => {
  keepFocus();
  clearTimeout(timer);
  timer = setTimeout(announce, QUIET_MS);
}).observe(document.getElementById("root"), {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: ["disabled", "aria-label"],
});
