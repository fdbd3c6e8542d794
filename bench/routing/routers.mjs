import { AvoidLib } from 'libavoid-js';
import { Diagram, routeConnections } from './ours.mjs';
import { anchorOf } from './scenes.mjs';

await AvoidLib.load();
const Avoid = AvoidLib.getInstance();

export function diagramOf({ boxes, lines }) {
  const diagram = new Diagram();
  diagram.transact(() => {
    boxes.forEach((box, i) => diagram.addNode({ id: `n${i}`, ...box }));
    lines.forEach(({ from, to, fromSide, toSide }, i) =>
      diagram.connect({ node: `n${from}`, point: fromSide }, { node: `n${to}`, point: toSide }, { id: `c${i}` }),
    );
  });
  return diagram;
}

/** The time includes building the model, and the indexes of nodes and lines. */
export function ours(scene) {
  const start = performance.now();
  const routes = routeConnections(diagramOf(scene));
  return { time: performance.now() - start, routes: [...routes.values()] };
}

/** The time is that of the one transaction, after the shapes and connectors have been added. */
export function libavoid({ boxes, lines }) {
  const router = new Avoid.Router(Avoid.RouterFlag.OrthogonalRouting);
  router.setRoutingParameter(Avoid.RoutingParameter.shapeBufferDistance, 10);
  router.setRoutingParameter(Avoid.RoutingParameter.segmentPenalty, 50);
  router.setRoutingParameter(Avoid.RoutingParameter.idealNudgingDistance, 6);
  const { ConnDirLeft, ConnDirUp, ConnDirRight, ConnDirDown } = Avoid.ConnDirFlag;
  const directions = { left: ConnDirLeft, top: ConnDirUp, right: ConnDirRight, bottom: ConnDirDown };
  for (const box of boxes) router.addShape(box);
  // libavoid is much quicker with points that have a direction than with connection pins.
  const endAt = (index, side) => ({ ...anchorOf(boxes[index], side), directions: directions[side] });
  const connectors = lines.map((line) =>
    router.addConnector(endAt(line.from, line.fromSide), endAt(line.to, line.toSide)),
  );
  const start = performance.now();
  router.processTransaction();
  const time = performance.now() - start;
  const routes = connectors.map((connector) => connector.displayRoute().map(({ x, y }) => ({ x, y })));
  router.delete();
  return { time, routes };
}
