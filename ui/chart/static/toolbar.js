// The buttons above a chart and the hint below it.

import { element, icon, touchScreen } from "./dom.js";
import { downloadMenu } from "./save.js";

function button(symbol, name, help, onclick, { named = false } = {}) {
  const text = named ? [element("span", { class: "um-name" }, name)] : [];
  const attributes = { type: "button", title: help, "aria-label": name };
  return Object.assign(element("button", attributes, icon(symbol), ...text), { onclick });
}

const TOOLS = {
  support: ["adjust", "Support", "Click empty space to add a support point. Drag one to move it, or click it to select it."],
  draw: ["edit", "Draw", "Click empty space to add a location to the active point. Drag a location to move it."],
  drag: ["pan_tool_alt", "Drag", "Drag a location to move it, or Shift-drag to move its whole point."],
  shift: ["open_with", "Move point", "Drag any location to move its whole point."],
  spray: ["grain", "Spray", "Click to drop a whole uncertain point."],
  erase: ["ink_eraser", "Erase", "Click a location to delete it."],
  pick: ["ads_click", "Pick", "Click a location to put it in the traversal."],
};
const VIEW_HINT = "Drag the background to pan, Ctrl+wheel to zoom.";
const KEYS_HINT = "Arrow keys choose a mark. Enter picks it up, the arrows move it, Enter drops it, and Esc cancels.";
const SHAPES = {
  normal: "Normal: ± is one standard deviation. Press for a uniform spread.",
  uniform: "Uniform: ± is half the interval. Press for a normal spread.",
};

/** A finger has no keys or wheel, and scrolls the page until the chart is zoomed. */
function forDevice(hint) {
  if (!touchScreen.matches) return hint;
  return hint
    .replace(VIEW_HINT, "Zoom in, then drag the background to pan.")
    .replace(/, (or Shift-drag|Ctrl\+wheel) [^.]*/g, "")
    .replaceAll("Click", "Tap");
}

export class Toolbar {
  hint = element("p", { class: "um-hint" });

  constructor(chart) {
    this.chart = chart;
    const { editor, plot } = chart;
    const use = (tool) => () => {
      Object.assign(editor.hand, { tool, starting: false });
      chart.refresh();
    };
    this.tools = Object.fromEntries(
      Object.entries(TOOLS).map(([tool, words]) => [tool, button(...words, use(tool), { named: true })]),
    );
    this.active = element("select", { "aria-label": "Active point", title: "The active point: a click adds to it" });
    this.active.onchange = () => editor.choose(this.active.value);
    this.start = button("add", "New point", "Start a new point with the next click (N)", () => editor.startPoint(), {
      named: true,
    });
    this.weight = element("input", { type: "number", min: "0", step: "any", "aria-label": "Weight" });
    this.weight.onchange = () => this.weigh();
    this.size = element("input", { type: "number", min: "0", step: "any", "aria-label": "Spread" });
    this.size.onchange = () => this.spread();
    this.shape = Object.assign(element("button", { type: "button" }), {
      onclick: () => editor.spread({ shape: editor.selection.shape === "uniform" ? "normal" : "uniform" }),
    });
    this.remove = button("delete", "Delete", "", () => editor.remove());
    this.undo = button("undo", "Undo", "Undo (Ctrl+Z)", () => editor.travel("undo"));
    this.redo = button("redo", "Redo", "Redo (Ctrl+Y)", () => editor.travel("redo"));

    const group = (...nodes) => element("div", { class: "um-group" }, ...nodes);
    const weighing = element("label", { title: "The weight of the selected location" }, "Weight", this.weight);
    this.toolGroup = group(...Object.values(this.tools));
    this.spreading = element("label", { title: "The spread around the selected location" }, "±", this.size);
    this.pointGroup = group(this.active, this.start, weighing, this.spreading, this.shape);
    this.historyGroup = group(this.remove, this.undo, this.redo);
    this.zoomButtons = [
      button("zoom_in", "Zoom in", "Zoom in", () => plot.zoom(1 / 2)),
      button("zoom_out", "Zoom out", "Zoom out", () => plot.zoom(2)),
      button("fit_screen", "Reset zoom", "Reset the zoom", () => plot.fit()),
    ];
    const view = group(...this.zoomButtons, downloadMenu(chart));
    view.classList.add("um-view");
    this.node = element(
      "div",
      { class: "um-toolbar", role: "toolbar", "aria-label": "Chart tools" },
      ...[this.toolGroup, this.pointGroup, this.historyGroup, view],
    );
  }

  weigh() {
    const weight = this.weight.valueAsNumber;
    const valid = weight > 0 && weight < 1e150;
    this.weight.setCustomValidity(valid ? "" : "A weight is above 0. To remove a location, delete it.");
    if (this.weight.reportValidity()) this.chart.editor.weigh(weight);
  }

  spread() {
    const { editor } = this.chart;
    const size = this.size.value === "" ? 0 : this.size.valueAsNumber;
    this.size.setCustomValidity(size >= 0 && size < 1e150 ? "" : "A spread is 0 or more.");
    if (this.size.reportValidity()) editor.spread({ spread: editor.selection?.at.map(() => size) });
  }

  refresh() {
    const { editor, spec, outbox, dots, keyboard } = this.chart;
    const { drawing, hand } = editor;
    const shown = Boolean(drawing) && spec.toolbar;
    this.toolGroup.hidden = !shown || drawing.tools.length < 2;
    this.pointGroup.hidden = !shown || !drawing.tools.includes("draw") || dots.inUse;
    this.historyGroup.hidden = !shown;
    for (const node of this.zoomButtons) node.hidden = !spec.zoomable;
    const doing = shown && (hand.starting ? "Click to place the new point's first location." : TOOLS[hand.tool][2]);
    const hint = keyboard.inUse ? KEYS_HINT : forDevice(shown ? `${doing} ${spec.hint || VIEW_HINT}` : spec.hint);
    this.hint.hidden = !hint;
    if (this.hint.textContent !== hint) this.hint.textContent = hint;
    if (!shown) return;

    for (const [tool, node] of Object.entries(this.tools)) {
      node.hidden = !drawing.tools.includes(tool);
      node.setAttribute("aria-pressed", tool === hand.tool);
    }
    this.start.setAttribute("aria-pressed", Boolean(hand.starting));
    this.listPoints();
    const { selection } = editor;
    this.weight.disabled = !selection;
    if (document.activeElement !== this.weight) this.weight.value = selection?.weight ?? "";
    this.showSpread(selection);
    const doomed = dots.inUse ? "selected support point" : selection ? "selected location" : "active point";
    this.remove.hidden = this.pointGroup.hidden && !dots.inUse;
    this.remove.disabled = dots.inUse ? !dots.selected : !editor.active;
    this.remove.title = `Delete the ${doomed} (Del)`;
    const waiting = outbox.unanswered.length > 0;
    this.undo.disabled = dots.inUse ? !dots.done.length : !drawing.canUndo && !waiting;
    this.redo.disabled = dots.inUse ? !dots.undone.length : !drawing.canRedo && !editor.blind;
  }

  showSpread(selection) {
    const { spread = [], shape = "normal" } = selection ?? {};
    const size = Math.max(0, ...spread);
    this.spreading.hidden = !this.chart.editor.drawing.spreads;
    this.size.disabled = !selection;
    if (document.activeElement !== this.size) this.size.value = selection ? size : "";
    Object.assign(this.shape, { hidden: this.spreading.hidden || !size, title: SHAPES[shape] });
    if (this.shape.textContent !== shape) this.shape.textContent = shape;
  }

  listPoints() {
    const { points, active, hand, drawing } = this.chart.editor;
    const labels = points.map((point) => point.label);
    if (JSON.stringify(labels) !== this.listed) {
      this.listed = JSON.stringify(labels);
      this.active.replaceChildren(...labels.map((label) => new Option(label, label)));
    }
    this.active.selectedIndex = hand.starting ? -1 : labels.indexOf(hand.active);
    this.active.disabled = labels.length === 0;
    const colour = (!hand.starting && active?.colour) || drawing.nextColour;
    this.active.style.borderLeftColor = this.chart.plot.themed(colour);
  }
}
