// Measures routes against their scene. It shares no code with our router.
import { anchorOf } from './scenes.mjs';

const EPSILON = 0.01;
/** Parallel segments closer than this are one stroke to the eye. */
const STROKE = 1;
/** The width that a line needs in a gap. */
const ROOM_PER_LINE = 6;

function samePlace(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y) < EPSILON;
}

/** A route's straight runs; consecutive segments that go the same way are one. */
function runsOf(route, line) {
  const runs = [];
  for (let i = 1; i < route.length; i++) {
    const [a, b] = [route[i - 1], route[i]];
    if (samePlace(a, b)) continue;
    const [wide, tall] = [Math.abs(b.x - a.x) > EPSILON, Math.abs(b.y - a.y) > EPSILON];
    const way = wide && tall ? 'diagonal' : wide ? (b.x > a.x ? 'right' : 'left') : b.y > a.y ? 'bottom' : 'top';
    if (runs.at(-1)?.way === way) runs.at(-1).b = b;
    else runs.push({ a, b, way, line });
  }
  return runs.map((run) => {
    const [along, across] = run.way === 'left' || run.way === 'right' ? ['x', 'y'] : ['y', 'x'];
    const [start, end] = [run.a[along], run.b[along]].sort((p, q) => p - q);
    return { ...run, along, across, start, end, at: run.a[across] };
  });
}

function spanOf(box, axis) {
  return [box[axis], box[axis] + (axis === 'x' ? box.width : box.height)];
}

function passesBeside(run, [start, end]) {
  return Math.min(run.end, end) - Math.max(run.start, start) > EPSILON;
}

/** Whether the gap in which a run lies is wide enough for all the lines in it. */
function hasRoom(run, runs, boxes) {
  const spans = boxes.filter((box) => passesBeside(run, spanOf(box, run.along))).map((box) => spanOf(box, run.across));
  const low = Math.max(...spans.map(([, end]) => end).filter((end) => end <= run.at));
  const high = Math.min(...spans.map(([start]) => start).filter((start) => start >= run.at));
  const inGap = runs.filter(
    (r) => r.along === run.along && r.at > low && r.at < high && passesBeside(run, [r.start, r.end]),
  );
  return high - low >= (inGap.length + 1) * ROOM_PER_LINE;
}

export function judge({ boxes, lines }, routes) {
  const figures = { through: 0, diagonal: 0, detached: 0, overlaps: 0, needless: 0, bends: 0, length: 0, crossings: 0 };
  const anchors = lines.map(({ from, to, fromSide, toSide }) => [
    anchorOf(boxes[from], fromSide),
    anchorOf(boxes[to], toSide),
  ]);
  const runs = routes.flatMap((route, line) => {
    const own = runsOf(route, line);
    figures.bends += own.length - 1;
    figures.detached += [route[0], route.at(-1)].filter((end, i) => !samePlace(end, anchors[line][i])).length;
    return own;
  });

  runs.forEach((run, i) => {
    figures.length += Math.hypot(run.b.x - run.a.x, run.b.y - run.a.y);
    if (run.way === 'diagonal') figures.diagonal++;
    const inside = (box) => {
      const [low, high] = spanOf(box, run.across);
      return run.at > low + EPSILON && run.at < high - EPSILON && passesBeside(run, spanOf(box, run.along));
    };
    if (boxes.some(inside)) figures.through++;

    for (const other of runs.slice(i + 1)) {
      if (other.line === run.line) continue;
      if (other.along !== run.along) {
        const within = (a, b) => a.at > b.start + EPSILON && a.at < b.end - EPSILON;
        if (within(run, other) && within(other, run)) figures.crossings++;
      } else if (Math.abs(other.at - run.at) < STROKE && passesBeside(run, [other.start, other.end])) {
        if (anchors[run.line].some((a) => anchors[other.line].some((b) => samePlace(a, b)))) continue;
        figures.overlaps++;
        const shared = { ...run, start: Math.max(run.start, other.start), end: Math.min(run.end, other.end) };
        if (hasRoom(shared, runs, boxes)) figures.needless++;
      }
    }
  });
  return figures;
}
