// Results that follow a drag. The server runs the page's own view on each new position, and its
// figures and readouts stand in for those on the page until the release has been answered.

import { Channel } from "./channel.js";
import { sender } from "./outbox.js";
import { clearTexts, showTexts, textPlaces } from "./readouts.js";

class Live {
  /** Every chart of this tab, by its key. */
  charts = new Map();
  /** The drag whose previews are wanted or shown: its `origin`, and whether it is `released`. */
  drag = null;
  /** Whether the latest drag was of the data, and not of a handle or a slider. */
  movesData = false;
  channel = new Channel(
    () => this.nextRequest(),
    (request, reply) => this.receive(request, reply),
  );

  get dragging() {
    return this.drag !== null && !this.drag.released;
  }

  get shown() {
    return [...this.charts.values()].filter((chart) => chart.root.isConnected && chart.spec);
  }

  /** Ask for a preview of `gesture`, which is made on `origin`: a chart, or a slider. */
  follow(gesture, origin) {
    if (!this.dragging) this.drag = { origin };
    this.movesData = !["handle", "slider"].includes(gesture.type);
    const position = JSON.stringify(gesture);
    if (position === this.drag.position) return;
    Object.assign(this.drag, { position, wanted: gesture });
    this.channel.ask();
  }

  /** The drag has been sent as an edit. The last preview stays until the page has the answer. */
  release() {
    if (!this.dragging) return;
    Object.assign(this.drag, { released: true, wanted: null });
    this.catchUp();
  }

  cancel() {
    this.drag = null;
    this.clear();
    this.catchUp();
  }

  catchUp() {
    for (const chart of this.shown) if (chart.outdated) setTimeout(() => chart.outdated && chart.render());
  }

  nextRequest() {
    const { drag } = this;
    if (!drag?.wanted || drag.stopped) return null;
    const gesture = drag.wanted;
    drag.wanted = null;
    // Edits that the page has not answered yet come first, so a preview is never behind the screen.
    const earlier = this.shown.flatMap(({ spec, outbox }) =>
      outbox.unanswered.map((message) => ({ ...message, sender, chart: spec.key })),
    );
    const places = [...this.shown.map(({ spec, root }) => [spec.key, root]), ...textPlaces()];
    const visible = places.filter(([, node]) => inWindow(node)).map(([key]) => key);
    return { drag, body: { gestures: [...earlier, gesture], visible } };
  }

  receive(request, reply) {
    const { drag } = this;
    if (reply === null && this.dragging) this.clear();
    if (reply === null || request?.drag !== drag || drag.answered) return;
    if (reply.figures) {
      drag.reply = reply;
      // Painted once per picture of the screen, however many replies come in between.
      this.painting ??= requestAnimationFrame(() => this.paint());
    } else {
      drag.stopped = reply.stop;
      drag.reply = null;
      this.clear();
      this.remark(reply.remark);
    }
  }

  paint() {
    this.painting = null;
    const { reply, answered } = this.drag ?? {};
    if (!reply || answered) return;
    for (const chart of this.shown) {
      const { key } = chart.spec;
      if (reply.figures[key]) chart.painter.show(reply.figures[key]);
      else if (reply.stale.includes(key)) chart.painter.dim();
    }
    showTexts(reply.texts, this.shown[0]?.root);
    this.remark(reply.remark);
  }

  remark(words) {
    (this.drag.origin.painter ?? this.shown[0]?.painter)?.say(words);
  }

  clear() {
    for (const chart of this.charts.values()) chart.painter.clear();
    clearTexts();
  }

  /** A chart has drawn a figure from the page. If that is the answer, its preview has done its job. */
  rendered(chart) {
    const { drag } = this;
    if (drag?.released && drag.origin === chart && chart.outbox.unanswered.length === 0) drag.answered = true;
    if (chart.outdated || (drag && !(drag.answered && drag.origin === chart))) chart.painter.repaint();
    else chart.painter.clear();
  }

  /** The page has run to its end. `includes(origin)` tells whether that run knew of the release. */
  pageEnded(includes) {
    if (!this.drag?.released || !includes(this.drag.origin)) return;
    this.drag = null;
    clearTexts();
    // A chart that has yet to draw its answer keeps its preview until it has.
    for (const chart of this.charts.values()) if (!chart.rendering && !chart.outdated) chart.painter.clear();
  }
}

function inWindow(node) {
  const { top, bottom } = node.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

export const live = new Live();
