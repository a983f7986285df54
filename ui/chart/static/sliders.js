// Previews while one of Streamlit's sliders is dragged. It tells the server only of the release.

import { live } from "./live.js";

/** The sliders that a view depends on: each one's `name`, CSS class (`place`) and `index` on the page. */
let sliders = [];
let held = null;

export function watchSliders(onPage) {
  sliders = onPage;
}

/** Whether the page has run with the value at which this slider was released. */
export function answered(slider) {
  const shown = sliders.find(({ name }) => name === slider.name);
  // A run that was under way at the release ends first. The one after it has the answer, whatever it is.
  slider.runs += 1;
  return !shown || shown.index === slider.index || slider.runs > 1;
}

function press({ target, pointerId, isPrimary, button }) {
  const slider = isPrimary && button === 0 && sliders.find(({ place }) => target.closest?.(`.${place}`));
  const input = slider && target.closest(`.${slider.place}`).querySelector("input[type=range]");
  if (!input) return;
  const observer = new MutationObserver(move);
  observer.observe(input, { attributeFilter: ["aria-valuetext"] });
  const index = input.valueAsNumber;
  held = { name: slider.name, input, observer, pointerId, index, start: index, runs: 0 };
}

function move() {
  if (!held || held.input.valueAsNumber === held.index) return;
  held.index = held.input.valueAsNumber;
  held.moved = true;
  live.follow({ type: "slider", name: held.name, index: held.index }, held);
}

function release() {
  if (!held) return;
  move();
  const { observer, moved, index, start } = held;
  observer.disconnect();
  held = null;
  if (moved && index === start) live.cancel();
  else if (moved) live.release();
}

/** Put the slider back, and end Streamlit's drag there. */
function escape({ key }) {
  if (key !== "Escape" || !held) return;
  const { input, start, pointerId } = held;
  // React ignores a value that is set on the element itself, so this goes round it.
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(input, start);
  input.dispatchEvent(new Event("input", { bubbles: true }));
  input.dispatchEvent(new PointerEvent("pointerup", { bubbles: true, pointerId, pointerType: "mouse" }));
}

addEventListener("pointerdown", press, true);
addEventListener("pointerup", release, true);
addEventListener("pointercancel", release, true);
addEventListener("keydown", escape, true);
