// Where Plotly has put the axes. It has no public way to ask, so this file, and no other, reads its
// private fields. tests/browser/test_geometry.py holds them against the marks on the screen.

/** The layout as drawn, or null before the first draw. Pixels count from the figure's corner. */
export function geometry(node) {
  const layout = node._fullLayout;
  if (!layout?._size) return null;
  const { l, t, w, h } = layout._size;
  const names = Object.keys(layout).filter((key) => /^[xy]axis\d*$/.test(key) && layout[key]._length);
  return {
    width: layout.width,
    height: layout.height,
    camera: layout.scene?.camera,
    /** By name in the layout, such as "yaxis2". */
    axes: Object.fromEntries(names.map((name) => [name, axis(layout[name], name[0] === "y")])),
    /** Shares of the plotting area, which Plotly calls "paper" coordinates. */
    paper: { x: scale(l, w, false, [0, 1]), y: scale(t, h, true, [0, 1]) },
  };
}

function axis(drawn, upright) {
  // The ends are in powers of ten on a logarithmic axis, and in milliseconds on one of dates.
  const linear = scale(drawn._offset, drawn._length, upright, drawn.range.map((end) => drawn.r2l(end)));
  const plain = drawn.type === "linear";
  return {
    ...linear,
    range: [...drawn.range],
    fixed: drawn.fixedrange,
    overlays: Boolean(drawn.overlaying),
    /** A value as a trace gives it. A gap stays a gap. */
    toPixel: (value) => (value == null ? NaN : linear.toPixel(plain ? value : drawn.d2l(value))),
    /** A value in the units of `range`, as an annotation gives it. */
    rangeToPixel: (value) => linear.toPixel(drawn.r2l(value)),
  };
}

function scale(start, length, upright, [low, high]) {
  const atShare = (share) => start + length * (upright ? 1 - share : share);
  const shareAt = (pixel) => (upright ? start + length - pixel : pixel - start) / length;
  return {
    start,
    length,
    atShare,
    ends: [low, high],
    perPixel: Math.abs(high - low) / length,
    toPixel: (value) => atShare((value - low) / (high - low)),
    toData: (pixel) => low + shareAt(pixel) * (high - low),
  };
}

/** The name in the layout of the axis that a trace calls "y2". */
export const axisName = (id) => `${id[0]}axis${id.slice(1)}`;
