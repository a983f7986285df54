// Everything on a chart that can be taken hold of, and the message that moving it sends.
//
// A target has a `part`, which says what it is, and the pixel that it is `at`:
//   "location"        a location of the data, by `label` and `index`
//   "spread"          the end of the selected location's spread along one `axis`
//   "line"            a probe, whose handle's value is [x]
//   "centre", "rim"   a ball, whose handle's value is [x, y, radius]
//   "dot"             one `row` of a set of dots

/** A grip stays this many pixels clear of its centre, however small the ball or the spread is. */
const LEAST_ARM = 16;

export const distance = ([x, y], [u, v]) => Math.hypot(x - u, y - v);

/** Round to about a pixel, so that drawn numbers are short and can tie. */
export function rounded(value, perPixel) {
  const digits = -Math.floor(Math.log10(3 * perPixel));
  const step = 10 ** -digits;
  return Number((Math.round(value / step) * step).toFixed(Math.min(100, Math.max(0, digits))));
}

/** A position or a shift, rounded, and without its height on the line. */
export function coordinates(chart, position, panel) {
  return position.slice(0, chart.spec.onLine ? 1 : 2).map((value, axis) => rounded(value, panel.perPixel[axis]));
}

/** The data's locations, a list for each point. */
export function locations({ editor }, panel) {
  return editor.points.map((point) =>
    point.locations.map((location, index) => {
      const at = panel.toPixel(editor.position(point, location));
      return { part: "location", label: point.label, index, location, at };
    }),
  );
}

/** The dots, while their tool is in hand. */
export function dots(chart, panel) {
  const { handle, rows, inUse } = chart.dots;
  return inUse ? rows.map((row) => ({ part: "dot", handle, row, at: dotPixel(handle, row, panel) })) : [];
}

export function dotPixel({ level: [axis, height] }, row, panel) {
  const [x, y] = panel.toPixel(row);
  return [x, row.length > 1 ? y : panel.axes[axis]?.toPixel(height)];
}

/** The grips as the user last left them, or as `gesture` leaves them. They may be ahead of the figure. */
export function grips(chart, panel, gesture = null) {
  const moves = [...chart.outbox.unanswered, ...(gesture ? [gesture] : [])];
  const ofHandles = chart.spec.handles.flatMap((given) => {
    if (given.kind === "dots") return [];
    const move = moves.findLast(({ name }) => name === given.name);
    const handle = move ? { ...given, value: move.value, ahead: true } : given;
    const [x, y, radius] = handle.value;
    if (handle.kind === "probe") return [{ handle, part: "line", at: [panel.toPixel([x, 0])[0], panel.top] }];
    const centre = panel.toPixel([x, y]);
    const places = [1, -1].flatMap((side) => [0, 1].map((axis) => arm(centre, axis, side, radius, panel)));
    return [
      { handle, part: "rim", at: places.find(panel.contains) ?? places[0] },
      { handle, part: "centre", at: centre },
    ];
  });
  return [...ofHandles, ...spreadGrips(chart, panel, gesture)];
}

function spreadGrips({ editor, dots }, panel, gesture) {
  const location = editor.drawing?.spreads && !dots.inUse && editor.selection;
  if (!location?.spread?.some(Boolean) || gesture?.type === "move") return [];
  const { active: label, selected: index } = editor.hand;
  const centre = panel.toPixel(editor.position(editor.active, location));
  return (gesture?.spread ?? location.spread).map((size, axis) => {
    const side = panel.contains(arm(centre, axis, 1, size, panel)) ? 1 : -1;
    return { part: "spread", label, index, location, axis, side, centre, at: arm(centre, axis, side, size, panel) };
  });
}

function arm([x, y], axis, side, length, panel) {
  const pixels = side * Math.max(length / panel.perPixel[axis], LEAST_ARM);
  return axis === 0 ? [x + pixels, y] : [x, y - pixels];
}

/** What a press at this pixel takes hold of. A grip wins, then a dot, a location, and a probe's line. */
export function targetAt(chart, panel, pixel, reach) {
  const held = grips(chart, panel);
  const grip = held.find(({ at }) => distance(at, pixel) <= reach + 2);
  if (grip || !panel.contains(pixel)) return grip;
  const nearest = (targets) => {
    let [best, least] = [undefined, reach];
    for (const target of targets) {
      // Of locations on top of each other, take the active point's.
      const gap = distance(target.at, pixel) - Number(target.label === chart.editor.hand?.active);
      if (gap <= least) [best, least] = [target, gap];
    }
    return best;
  };
  return (
    nearest(dots(chart, panel)) ??
    nearest(locations(chart, panel).flat()) ??
    held.find(({ part, at }) => part === "line" && Math.abs(at[0] - pixel[0]) <= 4)
  );
}

/** The message for a target that is `held`, and has been taken `from` one pixel `to` another. */
export function gesture(chart, panel, { target, whole, from, to }) {
  const { part, handle, label, index } = target;
  const [start, end] = [from, to].map(panel.toData);
  const by = [end[0] - start[0], end[1] - start[1]];
  const moved = (position) => position.map((x, axis) => x + (by[axis] ?? 0));
  if (part === "location") return { type: "move", label, index: whole ? null : index, by: coordinates(chart, by, panel) };
  if (part === "spread") {
    const { location, axis, side } = target;
    const spread = [...location.spread];
    spread[axis] = Math.max(0, rounded(spread[axis] + side * by[axis], panel.perPixel[axis]));
    return { type: "spread", label, index, spread, shape: location.shape };
  }
  const message = { type: "handle", name: handle.name };
  if (part === "dot") return { ...message, take: target.row, put: coordinates(chart, moved(target.row), panel) };
  const value = part === "rim" ? [...handle.value.slice(0, 2), distance(handle.value, end)] : moved(handle.value);
  return { ...message, value: value.map((x, axis) => rounded(x, panel.perPixel[axis % 2] / 10)) };
}
