// The entry of the chart component: one Chart per key, kept for the life of the tab, so that the
// zoom and any unanswered edits outlive a remount or a change of page.

import { element } from "./dom.js";
import { Dots } from "./dots.js";
import { Editor } from "./editor.js";
import { Gestures } from "./gestures.js";
import { Keyboard } from "./keyboard.js";
import { loaded } from "./library.js";
import { live } from "./live.js";
import { Outbox } from "./outbox.js";
import { Overlay } from "./overlay.js";
import { Painter } from "./painter.js";
import { Plot } from "./plot.js";
import { Toolbar } from "./toolbar.js";

const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 10)));

export default async function mount({ data, parentElement, setStateValue }) {
  await loaded;
  if (!parentElement.isConnected) return;
  const spec = JSON.parse(new TextDecoder().decode(data));
  if (!live.charts.has(spec.key)) live.charts.set(spec.key, new Chart(spec.key));
  const chart = live.charts.get(spec.key);
  chart.update(spec, parentElement, (messages) => setStateValue("outbox", { ...messages, tab: spec.tab }));
  return () => chart.leave(parentElement);
}

class Chart {
  constructor(key) {
    this.outbox = new Outbox();
    this.editor = new Editor(this);
    this.dots = new Dots(this);
    this.plot = new Plot(this);
    this.painter = new Painter(this);
    this.overlay = new Overlay(this);
    this.toolbar = new Toolbar(this);
    this.stage = element("div", { class: "um-stage" }, this.plot.node, this.painter.canvas, this.overlay.node);
    this.root = element(
      "div",
      { class: "um-chart", "data-chart": key, "data-previews": 0, tabindex: "-1" },
      this.toolbar.node,
      this.stage,
      this.toolbar.hint,
    );
    this.gestures = new Gestures(this);
    this.keyboard = new Keyboard(this);
    this.stage.append(this.painter.remark);
    this.root.append(this.keyboard.voice);
    // For the tests and the benchmarks, which aim in data coordinates and read what is painted.
    this.root.chart = Object.assign(this, { live });
  }

  update(spec, parent, transmit) {
    const remounted = this.root.parentNode !== parent;
    if (remounted) {
      parent.append(this.root);
      this.keyboard.regainFocus();
    }
    const last = this.arrived ?? spec;
    const restarted = spec.tab !== last.tab;
    if (restarted) {
      const [before, now] = [last, spec].map(({ drawing }) => JSON.stringify(drawing?.points));
      this.outbox.forget(last.received);
      this.outbox.carryOver(last.view, before === now ? spec.view : null);
    }
    this.outbox.connect(transmit, spec.received, remounted || restarted);
    this.arrived = spec;
    this.render();
  }

  /** Draw the newest figure. It waits for the end of a drag, so nothing moves under the hand. */
  async render() {
    if (this.rendering || this.gestures.held || live.dragging) {
      this.outdated = true;
      return;
    }
    this.rendering = true;
    this.outdated = false;
    this.root.dataset.state = "busy";
    try {
      // A chart beside the one being drawn on lets that one be painted first.
      if (this.spec && !this.arrived.drawing && !document.hidden) await painted();
      const spec = (this.spec = this.arrived);
      this.stage.style.height = spec.height;
      this.outbox.forget(spec.received);
      this.editor.reset(spec.drawing, this.outbox.unanswered);
      this.dots.reset();
      this.keyboard.describe();
      this.toolbar.refresh();
      // Where the stage starts on the page, for a height that fills the rest of the window.
      const scrolled = this.root.closest("[data-testid=stMain]")?.scrollTop ?? 0;
      this.stage.style.setProperty("--um-top", `${Math.round(this.stage.getBoundingClientRect().top + scrolled)}px`);
      await this.plot.draw(spec);
    } finally {
      this.rendering = false;
    }
    this.root.dataset.renders = Number(this.root.dataset.renders ?? 0) + 1;
    live.rendered(this);
    if (this.outdated) this.render();
    else this.refresh();
  }

  refresh() {
    this.toolbar.refresh();
    this.overlay.refresh();
    const busy = this.rendering || this.outdated || this.outbox.unanswered.length > 0 || this.painter.showing;
    this.root.dataset.state = busy ? "busy" : "ready";
  }

  /** Keep the view that the user is drawing in, whatever range the next figure asks for. */
  holdAxes() {
    this.plot.hold(this.spec.onLine ? ["xaxis"] : ["xaxis", "yaxis"]);
  }

  send(message) {
    this.outbox.post({ ...message, view: this.spec.view });
    this.refresh();
  }

  /** Streamlit also calls this for a figure that a newer one overtook, while the chart is in use. */
  leave(parent) {
    if (parent.isConnected || this.root.parentNode !== parent) return;
    this.gestures.cancel();
    this.painter.clear();
    this.root.remove();
    this.plot.release();
  }
}
