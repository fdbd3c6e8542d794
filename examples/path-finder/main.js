const { defineLineType } = DiagramSurface;
const surface = document.querySelector('diagram-surface');
const { diagram } = surface;

/** Level, upright and 45° runs only, with the slope halfway between one stop and the next. */
function metro({ from, to, waypoints }) {
  const stops = [from, ...waypoints, to];
  return stops.flatMap((a, i) => {
    const b = stops[i + 1];
    if (!b) return [a];
    const slope = Math.min(Math.abs(b.x - a.x), Math.abs(b.y - a.y)) / 2;
    const [dx, dy] = [Math.sign(b.x - a.x) * slope, Math.sign(b.y - a.y) * slope];
    const [x, y] = [(a.x + b.x) / 2, (a.y + b.y) / 2];
    return slope ? [a, { x: x - dx, y: y - dy }, { x: x + dx, y: y + dy }] : [a];
  });
}

/** Passes above everything between its ends. It is asked again whenever a node in the area that it read changes. */
function flyover({ from, to, obstaclesIn }) {
  const between = { x: Math.min(from.x, to.x), y: -1e6, width: Math.abs(to.x - from.x), height: 2e6 };
  const y = Math.min(from.y, to.y, ...obstaclesIn(between).map((box) => box.y)) - 30;
  return [from, { x: from.x, y }, { x: to.x, y }, to];
}

defineLineType({ name: 'Flyover', extends: 'ElbowArrow', pathFinder: flyover, cornerRadius: 24, dash: '6 4' });

const choice = document.querySelector('#finder');
const applyChoice = () => (surface.pathFinder = choice.value === 'metro' ? metro : undefined);
choice.addEventListener('change', applyChoice);
applyChoice();

const STATIONS = {
  Harbour: [60, 260],
  Market: [330, 160],
  Museum: [330, 380],
  Park: [620, 260],
  Stadium: [620, 470],
  Airport: [900, 190],
};
const TRACKS = [
  ['Harbour', 'Market'],
  ['Harbour', 'Museum'],
  ['Market', 'Park'],
  ['Museum', 'Park'],
  ['Museum', 'Stadium'],
  ['Park', 'Airport'],
];

diagram.transact(
  () => {
    for (const [id, [x, y]] of Object.entries(STATIONS)) {
      diagram.addNode({ id, label: id, shape: 'Terminator', x, y, width: 110, height: 44 });
    }
    for (const [from, to] of TRACKS) {
      diagram.connect({ node: from, point: 'right' }, { node: to, point: 'left' }, { id: `${from}-${to}` });
    }
    const express = { id: 'express', lineType: 'Flyover', label: 'Express' };
    diagram.connect({ node: 'Harbour', point: 'top' }, { node: 'Airport', point: 'top' }, express);
  },
  { undoable: false },
);
