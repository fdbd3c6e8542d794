import { Buffer } from 'node:buffer';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { AvoidLib } from 'libavoid-js';
import { anchorOf } from './scenes.mjs';

// Bundled from the source, so that the benchmark needs no build and runs what a user's bundler would make.
const { outputFiles } = await build({
  stdin: {
    contents: `export { Diagram } from './model/diagram.js';
      export { RouteCache } from './routing/route-cache.js';
      export { routeConnections } from './routing/route-connections.js';`,
    resolveDir: fileURLToPath(new URL('../../src', import.meta.url)),
  },
  bundle: true,
  format: 'esm',
  target: 'es2022',
  write: false,
});
const source = Buffer.from(`${outputFiles[0].text}\n//# sourceURL=diagram-surface.js`).toString('base64');
export const { Diagram, RouteCache, routeConnections } = await import(`data:text/javascript;base64,${source}`);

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

/** The time includes building the indexes of nodes and lines, but not the model. */
export function ours(scene) {
  const diagram = diagramOf(scene);
  const start = performance.now();
  const routes = routeConnections(diagram);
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
