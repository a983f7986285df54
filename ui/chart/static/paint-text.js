// Plotly's text on a canvas: <b>, <i>, <sub>, <sup>, <br>, and a <span> with a colour.

const LINE_HEIGHT = 1.3;
const ENTITIES = { amp: "&", lt: "<", gt: ">", nbsp: "\u00a0", quot: '"' };

const unescaped = (text) =>
  text.replace(/&(#?)(\w+);/g, (all, hash, name) => (hash ? String.fromCodePoint(Number(name) || 32) : (ENTITIES[name] ?? all)));

/** Lines of pieces, each with its own font and its width. */
function typeset(pen, text, { family, size, color, weight = "", style = "" }) {
  const styles = [{ size, color, weight, style, drop: 0 }];
  const lines = [[]];
  for (const part of String(text).split(/(<[^<>]*>)/).filter(Boolean)) {
    const now = styles.at(-1);
    const [, closing, tag] = part.match(/^<(\/?)(\w+)/) ?? [];
    if (tag === "br") lines.push([]);
    else if (closing) styles.length > 1 && styles.pop();
    else if (tag) styles.push({ ...now, ...styleOf(tag, part, now) });
    else {
      pen.font = `${now.style} ${now.weight} ${now.size}px ${family}`;
      const words = unescaped(part);
      lines.at(-1).push({ ...now, font: pen.font, words, width: pen.measureText(words).width });
    }
  }
  return lines.map((pieces) => ({ pieces, width: pieces.reduce((sum, { width }) => sum + width, 0) }));
}

function styleOf(tag, source, { size, color }) {
  if (tag === "b") return { weight: "bold" };
  if (tag === "i") return { style: "italic" };
  if (tag === "sub" || tag === "sup") return { size: 0.7 * size, drop: 0.7 * size * (tag === "sub" ? 0.3 : -0.6) };
  return { color: source.match(/color:\s*([^;"']+)/)?.[1] ?? color };
}

/** The box around a text, and how far below its top the first baseline is. */
export function measureText(pen, text, font) {
  const lines = typeset(pen, text, font);
  const reach = (pieces, side, sign) =>
    Math.max(0, ...pieces.map((piece) => ((pen.font = piece.font), pen.measureText("x")[side] + sign * piece.drop)));
  const ascent = reach(lines[0].pieces, "fontBoundingBoxAscent", -1);
  const descent = reach(lines.at(-1).pieces, "fontBoundingBoxDescent", 1);
  const height = ascent + (lines.length - 1) * LINE_HEIGHT * font.size + descent;
  return { width: Math.max(...lines.map(({ width }) => width)), height, ascent };
}

/** `anchor` is the share of each line that lies to the left of `x`. */
export function paintText(pen, text, font, x, baseline, anchor) {
  typeset(pen, text, font).forEach(({ pieces, width }, row) => {
    let left = x - anchor * width;
    for (const piece of pieces) {
      Object.assign(pen, { font: piece.font, fillStyle: piece.color });
      pen.fillText(piece.words, left, baseline + row * LINE_HEIGHT * font.size + piece.drop);
      left += piece.width;
    }
  });
}
