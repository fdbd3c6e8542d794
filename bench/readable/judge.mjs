// Counts what makes a picture hard to read. It takes plain geometry, and shares no code with the router.

/** Lines closer than this are one stroke to the eye. */
const STROKE = 1.5;
/** A shared stretch shorter than this is a touch. */
const STRETCH = 4;
const ARROWHEAD = 10;
/** A line this near to a container's border, for this long, runs along it. */
const BORDER = { gap: 5, length: 16 };
/** A step sideways of less than this is a kink. */
const KINK = 8;

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const pairsOf = (items) => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));
const segmentsOf = ({ points }) =>
  points.slice(1).flatMap((b, i) => (distance(points[i], b) > 0.01 ? [[points[i], b]] : []));
const turn = (a, b, c) => ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / distance(a, b);

function crosses([a, b], [c, d]) {
  const parts = (p, q) => Math.min(p, q) < -0.01 && Math.max(p, q) > 0.01;
  return parts(turn(a, b, c), turn(a, b, d)) && parts(turn(c, d, a), turn(c, d, b));
}

function sharedLength([a, b], [c, d], gap) {
  if (Math.abs(turn(a, b, c)) > gap || Math.abs(turn(a, b, d)) > gap) return 0;
  const along = (p) => ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / distance(a, b);
  return Math.min(distance(a, b), Math.max(along(c), along(d))) - Math.max(0, Math.min(along(c), along(d)));
}

function overlap(a, b) {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  return across > 1 && Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 1;
}

function edgesOf({ x, y, width, height }, inset = 0) {
  const [left, top, right, bottom] = [x + inset, y + inset, x + width - inset, y + height - inset];
  const corners = [left, right, right, left, left].map((at, i) => ({ x: at, y: i & 2 ? bottom : top }));
  return segmentsOf({ points: corners });
}

function enters(line, box) {
  return segmentsOf(line).some((segment) => edgesOf(box, 1).some((edge) => crosses(segment, edge)));
}

/** Whether a point is within the convex hull of some others, by more than a margin. */
function isInside(point, outline, margin = -1) {
  return pairsOf(outline).every(([a, b]) => {
    if (distance(a, b) < 1) return true;
    const sides = outline.map((other) => turn(a, b, other));
    const at = turn(a, b, point);
    return at > Math.min(...sides) + margin && at < Math.max(...sides) - margin;
  });
}

/** A line's own nodes count too. */
function passesInside(line, outline) {
  const [xs, ys] = ['x', 'y'].map((axis) => outline.map((point) => point[axis]));
  const [left, top, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return segmentsOf(line).some(([a, b]) => {
    for (let along = 0; along < distance(a, b); along += 4) {
      const [x, y] = ['x', 'y'].map((axis) => a[axis] + ((b[axis] - a[axis]) * along) / distance(a, b));
      if (x > left && x < right && y > top && y < bottom && isInside({ x, y }, outline, 2)) return true;
    }
    return false;
  });
}

function arrowheadsOf({ points, heads }) {
  return [points, points.toReversed()].flatMap(([tip, next], end) => {
    if (!heads[end]) return [];
    const share = ARROWHEAD / 2 / (distance(tip, next) || 1);
    const [x, y] = ['x', 'y'].map((axis) => tip[axis] + (next[axis] - tip[axis]) * share - ARROWHEAD / 2);
    return { x, y, width: ARROWHEAD, height: ARROWHEAD };
  });
}

/** One leaves through the other's arrowhead, they share a stretch without sharing a start or an end, or they share both. */
function mislead(a, b) {
  const meet = (i, j) => distance(a.points.at(-i), b.points.at(-j)) < STRETCH;
  if (meet(0, 1) || meet(1, 0)) return true;
  if ([0, 1].some((end) => meet(end, end) && a.heads[end] !== b.heads[end])) return true;
  if (meet(0, 0) !== meet(1, 1)) return false;
  return segmentsOf(a).some((p) => segmentsOf(b).some((q) => sharedLength(p, q, STROKE) > STRETCH));
}

/** Whether a decision's branches leave by fewer corners than they could. One of the four is for the lines that arrive. */
function wastesCorners({ id, box }, lines) {
  const starts = lines.filter(({ from, to }) => from === id && to !== id).map(({ points }) => points[0]);
  const corners = edgesOf(box).map(([a, b]) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }));
  const used = corners.filter((corner) => starts.some((start) => distance(start, corner) < STROKE));
  return starts.length > 1 && used.length < Math.min(starts.length, 3);
}

/** Each kind of fault, as a list of what has it. */
export function judge({ nodes, lines, containers }) {
  const name = (...some) => some.map(({ from, to }) => `${from}>${to}`).join(' and ');
  const named = (some) => some.map((line) => name(line));
  const captioned = lines.filter(({ caption }) => caption);
  const others = (line) => lines.filter((other) => other !== line);
  const texts = [...nodes, ...containers].flatMap(({ outsideText }) => outsideText ?? []);
  const taken = [...nodes.map(({ box }) => box), ...texts, ...lines.flatMap(arrowheadsOf)];
  const isEndOf = (line, { box }) =>
    [0, -1].some((end) =>
      overlap({ x: line.points.at(end).x - 4, y: line.points.at(end).y - 4, width: 8, height: 8 }, box),
    );
  return {
    misleading: pairsOf(lines).flatMap(([a, b]) => (mislead(a, b) ? name(a, b) : [])),
    crossings: pairsOf(lines).flatMap(([a, b]) =>
      segmentsOf(a).flatMap((p) => segmentsOf(b).flatMap((q) => (crosses(p, q) ? name(a, b) : []))),
    ),
    coveredCaptions: named(
      captioned.filter((line) =>
        [...taken, ...others(line).flatMap(({ caption }) => caption ?? [])].some((box) => overlap(box, line.caption)),
      ),
    ),
    captionsOnOtherLines: named(captioned.filter((line) => others(line).some((other) => enters(other, line.caption)))),
    branchesOffCorners: nodes.filter((node) => node.isDecision && wastesCorners(node, lines)).map(({ id }) => id),
    textOutsideNodes: nodes
      .filter(({ outline, textCorners = [] }) => textCorners.some((corner) => !isInside(corner, outline)))
      .map(({ id }) => id),
    throughNodes: named(lines.filter((line) => nodes.some(({ outline = [] }) => passesInside(line, outline)))),
    throughTitles: named(lines.filter((line) => texts.some((text) => enters(line, text)))),
    throughContainers: named(
      lines.filter((line) => containers.some((one) => !isEndOf(line, one) && enters(line, one.box))),
    ),
    alongBorders: named(
      lines.filter((line) =>
        containers
          .flatMap(({ box }) => edgesOf(box))
          .some((edge) => segmentsOf(line).some((run) => sharedLength(edge, run, BORDER.gap) > BORDER.length)),
      ),
    ),
    kinks: named(
      lines.filter((line) =>
        segmentsOf(line)
          .slice(1, -1)
          .some(([a, b]) => distance(a, b) < KINK),
      ),
    ),
  };
}
