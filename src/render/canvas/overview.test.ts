import { aTimeout, expect, fixture } from '@open-wc/testing';
import { defineShape } from '../../library/shapes/define.js';
import { Diagram } from '../../model/diagram.js';
import { RouteCache } from '../../routing/route-cache.js';
import { StyleResolver } from '../theme/style-resolver.js';
import { themeStyles } from '../theme/theme.js';
import { BLUE, colorAt, differenceOf, RED, RED_SQUARE } from '../views/testing/looks.js';
import { Overview } from './overview.js';

const SIZE = { width: 600, height: 400 };
const at = (zoom, x = 0, y = 0) => ({ x, y, zoom });

function gridOf(side) {
  const diagram = new Diagram();
  diagram.transact(() => {
    for (let i = 0; i < side * side; i++) {
      const place = { x: (i % side) * 160, y: Math.floor(i / side) * 100, width: 100, height: 50 };
      diagram.addNode({
        id: `n${i}`,
        ...place,
        shape: i % 5 ? 'Rectangle' : 'Ellipse',
        style: { fill: 'red', stroke: 'red' },
      });
      if (i % side) diagram.connect(`n${i - 1}`, `n${i}`, { id: `c${i}`, style: { stroke: 'black', strokeWidth: 4 } });
    }
  });
  return diagram;
}

async function canvasOf(diagram) {
  const root = (await fixture('<div></div>')).attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [themeStyles.styleSheet];
  const styles = new StyleResolver(
    root.appendChild(document.createElement('div')),
    () => undefined,
    () => {},
  );
  const routes = new RouteCache(diagram);
  const canvas = document.createElement('canvas');
  const state = { canvas, routes, styles, wanted: false, selection: new Set() };
  const overview = new Overview(canvas, { diagram, routes, styles, requestFrame: () => (state.wanted = true) });
  const frame = (viewport) => {
    state.wanted = false;
    return overview.paint(viewport, SIZE, state.selection);
  };
  /** Paints until the overview asks for nothing more, even after a pause. */
  const finish = async (viewport) => {
    do {
      while (!frame(viewport) || state.wanted);
      await aTimeout(250);
    } while (state.wanted);
  };
  return Object.assign(state, { overview, frame, finish });
}

describe('the canvas tier', () => {
  it("shows each of a hub's many lines where it leaves the others, before and after a move", async () => {
    const diagram = new Diagram();
    const style = { stroke: 'blue', strokeWidth: 6 };
    diagram.transact(() => {
      diagram.addNode({ id: 'hub', x: -200, y: 0 });
      for (let i = 0; i < 800; i++) {
        const leaf = diagram.addNode({ x: (i % 40) * 180, y: 200 + Math.floor(i / 40) * 500 });
        diagram.connect({ node: 'hub', point: 'right' }, { node: leaf.id, point: 'top' }, { style });
      }
    });
    const live = await canvasOf(diagram);
    const colorsAt = (y) => [60, 240, 420].map((x) => colorAt(live.canvas, x, y));
    await live.finish(at(1));
    expect(colorsAt(170)).to.eql([BLUE, BLUE, BLUE]);
    expect(colorAt(live.canvas, 10, 30)).to.equal(BLUE);
    diagram.update('hub', { y: 80 });
    await live.finish(at(1));
    expect([colorAt(live.canvas, 10, 30), colorAt(live.canvas, 10, 110)]).to.eql(['none', BLUE]);
  });

  for (const zoom of [0.04, 0.15, 0.5]) {
    it(`mends its picture at ${zoom} into the one that it would paint afresh`, async () => {
      const diagram = gridOf(12);
      const view = at(zoom, -100, -100);
      const live = await canvasOf(diagram);
      await live.finish(view);
      const before = await createImageBitmap(live.canvas);
      const edits = [
        () => diagram.update('n13', { x: 500, y: 430, rotation: 30 }),
        () => diagram.remove('n2'),
        () => diagram.remove('c5'),
        () => diagram.update('n27', { hidden: true }),
        () => diagram.connect('n0', 'n39', { id: 'far', label: 'far', style: { strokeWidth: 6 } }),
        () => diagram.connect('n48', { connection: 'far', at: 0.5 }, { style: { strokeWidth: 6 } }),
        () => diagram.update('n0', { y: -80 }),
        () => diagram.update('n36', { label: 'long '.repeat(20), style: { wrap: false, fontSize: 30 } }),
        () => diagram.update('n36', { y: 350 }),
        () => (live.selection = new Set(['n1', 'c4', 'far'])),
        () => (live.selection = new Set(['n3', 'c16'])),
        () => diagram.transact(() => diagram.nodes.slice(20).forEach(({ id, x }) => diagram.update(id, { x: x + 70 }))),
        () => diagram.addNode({ x: 265, y: 500, width: 110, height: 250 }),
        () => diagram.undo(),
      ];
      for (const edit of edits) {
        edit();
        while (!live.frame(view));
      }
      await live.finish(view);
      const fresh = Object.assign(await canvasOf(diagram), { selection: live.selection });
      await fresh.finish(view);
      expect(differenceOf(before, fresh.canvas)).to.be.above(200);
      expect(differenceOf(live.canvas, fresh.canvas)).to.be.below(4);
    });
  }

  it('turns and mirrors a rough shape as it does a detailed one', async () => {
    const diagram = new Diagram();
    defineShape({ name: 'Flag', geometry: 'M0 0H1L0 0.6V1Z' }, diagram);
    for (const [i, own] of [{}, { flipX: true }, { flipY: true }].entries()) {
      const style = { fill: 'red', stroke: 'none', ...own };
      diagram.addNode({ shape: 'Flag', x: 200 + i * 900, y: 600, width: 700, height: 400, rotation: i * 35, style });
    }
    const [rough, detailed] = [await canvasOf(diagram), await canvasOf(diagram)];
    await rough.finish(at(0.19999));
    await detailed.finish(at(0.2));
    expect(colorAt(rough.canvas, 50, 130)).to.equal(RED);
    expect(differenceOf(rough.canvas, detailed.canvas)).to.be.below(20);
  });

  it('shows sketches first, and then routes', async () => {
    const diagram = new Diagram();
    for (const x of [0, 200, 400]) diagram.addNode({ id: `n${x}`, x, y: 100, width: 100, height: 100 });
    const style = { stroke: 'blue', strokeWidth: 4 };
    const { id } = diagram.connect({ node: 'n0', point: 'right' }, { node: 'n400', point: 'left' }, { style });
    const { canvas, routes, frame, finish } = await canvasOf(diagram);
    while (!frame(at(1)));
    expect(colorAt(canvas, 250, 150)).to.equal(BLUE);
    await finish(at(1));
    const detour = routes.peek(id).points.find(({ y }) => y !== 150);
    expect([colorAt(canvas, 250, 150) === BLUE, colorAt(canvas, 250, detour.y)]).to.eql([false, BLUE]);
  });

  it('pans without painting an item, and repaints only around an edit', async () => {
    const diagram = gridOf(30);
    const { canvas, styles, frame, finish } = await canvasOf(diagram);
    await finish(at(0.1, -10, 0));
    const { lookOf } = styles;
    let painted = 0;
    styles.lookOf = (record) => {
      painted++;
      return lookOf.call(styles, record);
    };
    expect([frame(at(0.1, -80, 0)), painted]).to.eql([true, 0]);
    expect([colorAt(canvas, 4, 2), colorAt(canvas, 29, 1)]).to.eql(['none', RED]);
    diagram.update('n1', { style: { fill: 'blue', stroke: 'blue' } });
    while (!frame(at(0.1, -80, 0)));
    expect(colorAt(canvas, 29, 1)).to.equal(BLUE);
    expect(painted).to.be.within(1, 100);
  });

  it('is never blank while the zoom changes', async () => {
    const { canvas, frame, finish } = await canvasOf(gridOf(40));
    await finish(at(0.1));
    for (const zoom of [0.12, 0.3, 0.9, 0.4, 0.08]) {
      frame(at(zoom));
      expect(colorAt(canvas, 210 * zoom, 25 * zoom), `at ${zoom}`).not.to.equal('none');
    }
  });

  it('shows the selection, pictures and late shapes, and hears nothing once disposed', async () => {
    const diagram = new Diagram();
    diagram.addNode({ id: 'a', x: 20, y: 20, width: 80, height: 80, shape: 'Late' });
    diagram.addNode({ x: 200, y: 20, width: 80, height: 80, style: { image: RED_SQUARE } });
    const live = await canvasOf(diagram);
    await live.finish(at(1));
    defineShape({ name: 'Late', paths: [{ d: 'M0 0H1L0 1Z', fill: 'blue' }] }, diagram);
    await live.finish(at(1));
    const colors = () =>
      [
        [30, 30],
        [100, 90],
        [240, 60],
      ].map(([x, y]) => colorAt(live.canvas, x, y));
    expect(colors()).to.eql([BLUE, 'none', RED]);
    live.selection = new Set(['a']);
    await live.finish(at(1));
    expect(colors()[1]).not.to.equal('none');
    live.overview.dispose();
    diagram.remove('a');
    expect(live.wanted).to.equal(false);
  });
});
