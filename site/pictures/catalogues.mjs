// Pictures of everything that is built in, made from the library's own lists.
import { Diagram, listArrowheads, listLineTypes, listNodeTypes, listShapes, toSvg } from '../../src/core.ts';
import { draw, heading, MUTED, note, tidy } from './svg.mjs';

/** Calls `place(item, x, y)` for the cells of a grid, row by row. Returns the grid's bottom. */
function inGrid(items, { columns, width, height, top = 0 }, place) {
  items.forEach((item, index) => place(item, (index % columns) * width, top + Math.floor(index / columns) * height));
  return top + Math.ceil(items.length / columns) * height;
}

/** Breaks a long name between its words, near the middle. */
function wrapName(name) {
  if (name.length <= 17) return name;
  const distance = (at) => Math.abs(at - name.length / 2);
  const [at] = [...name.matchAll(/[A-Z]/g)].map(({ index }) => index).sort((a, b) => distance(a) - distance(b));
  return `${name.slice(0, at)}\n${name.slice(at)}`;
}

function drawShapes(diagram, category, top) {
  const shapes = listShapes().filter((shape) => shape.category === category);
  return inGrid(shapes, { columns: 6, width: 112, height: 98, top }, (shape, x, y) => {
    const scale = Math.min(76 / shape.width, 50 / shape.height);
    const [width, height] = [shape.width * scale, shape.height * scale];
    const style = shape.transparent ? { stroke: MUTED, dash: '2 3', strokeWidth: 1 } : {};
    diagram.addNode({ shape: shape.name, x: x + 56 - width / 2, y: y + 25 - height / 2, width, height, style });
    note(diagram, wrapName(shape.name), x, y + 56, 112, { fontSize: 11, verticalAlign: 'top' });
  });
}

export const shapes = () =>
  draw('The built-in shapes, with their names', (diagram) => {
    let top = 0;
    for (const category of new Set(listShapes().map((shape) => shape.category))) {
      heading(diagram, category, 0, top);
      top = drawShapes(diagram, category, top + 32);
    }
  });

export const arrowheads = () =>
  draw('The arrowheads, with their names', (diagram) => {
    inGrid(listArrowheads(), { columns: 6, width: 112, height: 66 }, (name, x, y) => {
      const style = { endArrow: name, arrowSize: 1.4 };
      diagram.connect({ x: x + 18, y }, { x: x + 94, y }, { lineType: 'Straight', style });
      note(diagram, name, x, y + 14, 112, { fontSize: 12 });
    });
  });

export const lineTypes = () =>
  draw('The line types, with their names', (diagram) => {
    const names = listLineTypes().map(({ name }) => name);
    const isGeneral = (name) => /^(Straight|Elbow|Curved)/.test(name);
    const place = (width, drop) => (lineType, x, y) => {
      const from = diagram.addNode({ x: x + 12, y, width: 20, height: 24 });
      const to = diagram.addNode({ x: x + width - 32, y: y + drop, width: 20, height: 24 });
      diagram.connect({ node: from.id, point: 'right' }, { node: to.id, point: 'left' }, { lineType });
      note(diagram, lineType, x, y + drop + 28, width, { fontSize: 12 });
    };
    const top = inGrid(names.filter(isGeneral), { columns: 3, width: 224, height: 100 }, place(224, 28));
    const others = names.filter((name) => !isGeneral(name));
    inGrid(others, { columns: 4, width: 168, height: 72, top: top + 8 }, place(168, 0));
  });

export const nodeTypes = () =>
  draw('The built-in node types, with their names', (diagram) => {
    // Those that hold nodes or rows have pictures of their own, and the parts of a table mean nothing alone.
    const types = listNodeTypes().filter(
      ({ name, role, rows }) => !role && !rows?.length && !['row', 'cell'].includes(name),
    );
    inGrid(types, { columns: 4, width: 168, height: 136 }, ({ name }, x, y) => {
      const node = diagram.addNode({ type: name });
      const [width, height] = [Math.min(node.width, 150), Math.min(node.height, 96)];
      diagram.update(node.id, { x: x + 84 - width / 2, y: y + 48 - height / 2, width, height });
      note(diagram, name, x, y + 102, 168);
    });
  });

export function themes() {
  const panels = ['light', 'dark'].flatMap((colorScheme, row) =>
    ['default', 'gradient', 'high-contrast'].map((theme, column) => {
      const diagram = new Diagram();
      note(diagram, `${theme}, ${colorScheme}`, 0, 0, 200);
      diagram.addNode({ id: 'paid', shape: 'Decision', label: 'Paid?', x: 2, y: 32, width: 100, height: 56 });
      diagram.addNode({ id: 'ship', shape: 'Terminator', label: 'Ship', x: 118, y: 112, width: 80, height: 36 });
      diagram.connect({ node: 'paid', point: 'right' }, 'ship', { label: 'yes' });
      const svg = tidy(toSvg(diagram, { theme, colorScheme }));
      const frame = `x="${column * 228}" y="${row * 180}" width="228" height="180" preserveAspectRatio="xMidYMid slice"`;
      return svg.replace(/width="[^"]*" height="[^"]*"/, frame);
    }),
  );
  const title = '<title>The three themes, each in light and dark</title>';
  return `<svg xmlns="http://www.w3.org/2000/svg" width="684" height="360" viewBox="0 0 684 360">${title}\n${panels.join('')}</svg>\n`;
}
