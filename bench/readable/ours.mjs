// Our side: a chart's graph, built, laid out and drawn with the defaults.
import { captionsOf } from '../../src/drawing/captions.js';
import { toSvg } from '../../src/formats/svg/to-svg.js';
import { layout } from '../../src/layout/index.js';
import { NODE_FONT } from '../../src/library/text/font.js';
import { layOutText } from '../../src/library/text/layout.js';
import { Diagram } from '../../src/model/diagram.js';
import { outlineOf } from '../../src/model/node-geometry.js';
import { textRoomOf } from '../../src/model/text-room.js';
import { RouteCache } from '../../src/routing/route-cache.js';
import { labelSideOf } from '../../src/routing/text-areas.js';

const DIRECTIONS = { BT: 'up', LR: 'right', RL: 'left' };
const SHAPES = {
  diamond: 'Decision',
  stadium: 'Terminator',
  roundedRect: 'AlternateProcess',
  circle: 'Connector',
  doublecircle: 'Connector',
  cylinder: 'MagneticDisk',
  subroutine: 'PredefinedProcess',
  hexagon: 'Preparation',
  lean_right: 'Data',
};
const LINE_TYPES = ['Elbow', 'ElbowArrow', 'ElbowDoubleArrow'];

export async function laidOut({ direction, nodes, links }) {
  const diagram = new Diagram();
  diagram.transact(() => {
    for (const { id, label, shape, parent, isGroup } of nodes) {
      const kind = isGroup ? { type: 'container' } : { shape: SHAPES[shape] ?? 'Process', autoSize: 'grow' };
      diagram.addNode({ id, label, parent, ...kind });
    }
    for (const { from, to, label, heads } of links)
      diagram.connect(from, to, { label, lineType: LINE_TYPES[heads.filter(Boolean).length] });
  });
  await layout(diagram, { direction: DIRECTIONS[direction] ?? 'down' });
  return diagram;
}

/** The box of a node's label, and the corners of the letters in each of its lines. */
function textOf(node, diagram) {
  const { x, y, width, height, lines } = layOutText(node.label, textRoomOf(node, diagram.library), NODE_FONT);
  const corners = lines.flatMap((line) =>
    [line.x, line.x + line.width].flatMap((edge) =>
      [-0.75, 0.2].map((ems) => ({ x: node.x + edge, y: node.y + line.baseline + ems * line.fontSize })),
    ),
  );
  return { box: { x: node.x + x, y: node.y + y, width, height }, corners };
}

/** The geometry that the judge takes, and the SVG. */
export function pictureOf(diagram) {
  const svg = toSvg(diagram, { padding: 8 });
  const [width, height] = svg
    .match(/viewBox="\S+ \S+ (\S+) (\S+)"/)
    .slice(1)
    .map(Number);
  const routes = new RouteCache(diagram);
  const lines = diagram.connections.map((line) => {
    const route = routes.routeOf(line.id);
    const heads = [2, 1].map((least) => LINE_TYPES.indexOf(line.lineType.replace(/Straight|Curved/, 'Elbow')) >= least);
    return {
      from: line.from.node,
      to: line.to.node,
      heads,
      points: route.trace,
      caption: captionsOf(line, route)[0]?.box,
    };
  });
  routes.dispose();
  const [nodes, containers] = [[], []];
  for (const node of diagram.nodes) {
    const text = textOf(node, diagram);
    if (node.type === 'container')
      containers.push({ id: node.id, box: node, outsideText: node.label ? text.box : undefined });
    else
      nodes.push({
        id: node.id,
        box: node,
        isDecision: node.shape === SHAPES.diamond,
        outline: outlineOf(node, diagram.library).flat(),
        ...(labelSideOf(node, diagram.library) === undefined
          ? { textCorners: text.corners }
          : { outsideText: text.box }),
      });
  }
  return { svg, picture: { width, height, nodes, lines, containers } };
}
