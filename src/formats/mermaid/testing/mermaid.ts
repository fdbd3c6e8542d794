// The `mermaid` package as the judge of what a text means, and ours in the same terms.
import DOMPurify from 'dompurify';
import mermaid from 'mermaid';
import { isGroup } from '../read/chart.js';
import { parseMermaid } from '../read/parse.js';

// Node has no DOM to clean HTML in, and parsing needs none.
Object.assign(DOMPurify, { addHook() {}, sanitize: (text) => text });
mermaid.initialize({ startOnLoad: false, maxEdges: 20_000 });

const ARROWS = { point: 'filled', cross: 'cross', circle: 'circle', open: undefined };
const SHAPES = {
  square: 'rect',
  round: 'rounded',
  subroutine: 'fr-rect',
  cylinder: 'cyl',
  doublecircle: 'dbl-circ',
  diamond: 'diam',
  hexagon: 'hex',
  lean_right: 'lean-r',
  lean_left: 'lean-l',
  trapezoid: 'trap-b',
  inv_trapezoid: 'trap-t',
};

function flowchartOf(db) {
  const groups = db.getSubGraphs();
  const parentOf = (id) => groups.find(({ nodes }) => nodes.includes(id))?.id;
  const nodes = [...db.getVertices().values()].filter(({ id }) => !groups.some((group) => group.id === id));
  return {
    nodes: [
      ...nodes.map(({ id, type = 'rect' }) => [id, parentOf(id), SHAPES[type] ?? type]),
      ...groups.map(({ id }) => [id, parentOf(id), 'group']),
    ],
    links: db.getEdges().map(({ start, end, type, stroke, length }) => {
      const head = ARROWS[type.split('_').at(-1)];
      const tail = type.startsWith('double') ? head : undefined;
      return [start, end, tail, head, stroke === 'normal' ? undefined : stroke, length];
    }),
  };
}

const isMark = (id) => /_(start|end)$/.test(id);
const named = (id) => (isMark(id) ? '[*]' : id);

function stateDiagramOf(db) {
  const { nodes, edges } = db.getData();
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const parentOf = ({ parentId }) =>
    byId.get(parentId)?.shape === 'divider' ? parentOf(byId.get(parentId)) : parentId;
  const states = nodes.filter(({ id, shape }) => !/note|divider/.test(shape) && !isMark(id));
  return {
    nodes: states.map((node) => [node.id, parentOf(node)]),
    links: edges.filter(({ id }) => !id.includes('----note')).map(({ start, end }) => [named(start), named(end)]),
  };
}

function entityDiagramOf(db) {
  const names = new Map([...db.getEntities()].map(([name, { id }]) => [id, name]));
  return {
    nodes: [...db.getEntities()].map(([name, { attributes }]) => [name, attributes.length]),
    links: db.getRelationships().map(({ entityA, entityB }) => [entityA, entityB].map((id) => names.get(id) ?? id)),
  };
}

function classDiagramOf(db) {
  const classes = db.getClasses();
  return {
    nodes: [...classes.values()].map(({ id, parent, members, methods }) => [
      id,
      parent,
      members.length + methods.length,
    ]),
    links: db
      .getRelations()
      .map(({ id1, id2 }) => [id1, id2].map((id) => id.split('~')[0]).map((id) => (classes.has(id) ? id : '()'))),
  };
}

const sorted = ({ nodes, links }) => ({ nodes: nodes.sort(([a], [b]) => (a < b ? -1 : 1)), links });

/** Rejects if Mermaid refuses the text. */
export async function theirReading(text) {
  await mermaid.parse(text);
  const { type, db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  const read = { f: flowchartOf, s: stateDiagramOf, e: entityDiagramOf, c: classDiagramOf }[type[0]];
  return sorted(read(db));
}

export function ourReading(text) {
  const { chart, keyword } = parseMermaid(text);
  const nodes = [...chart.nodes.values()];
  const shapeOf = (id) => chart.nodes.get(id)?.shape;
  const links = chart.links.filter(({ from, to }) => shapeOf(from) !== 'note' && shapeOf(to) !== 'note');
  if (keyword.startsWith('state')) {
    const parentOf = ({ parent }) => (shapeOf(parent) === 'region' ? parentOf(chart.nodes.get(parent)) : parent);
    const states = nodes.filter(({ id, shape }) => !/note|region/.test(shape) && !isMark(id));
    return sorted({
      nodes: states.map((node) => [node.id, parentOf(node)]),
      links: links.map(({ from, to }) => [named(from), named(to)]),
    });
  }
  if (keyword.startsWith('er')) {
    return sorted({
      nodes: nodes.filter((node) => !isGroup(node)).map(({ id, data }) => [id, data.rows.length]),
      links: links.map(({ from, to }) => [from, to]),
    });
  }
  if (keyword.startsWith('class')) {
    const classes = nodes.filter(({ shape }) => shape === 'class');
    return sorted({
      nodes: classes.map(({ id, parent, data }) => [id, parent, data.attributes.length + data.methods.length]),
      links: links.map(({ from, to }) => [from, to].map((id) => (shapeOf(id) === 'class' ? id : '()'))),
    });
  }
  return sorted({
    nodes: nodes.map(({ id, parent, shape }) => [id, parent, shape]),
    links: chart.links.map((link) => [link.from, link.to, link.startArrow, link.endArrow, link.stroke, link.length]),
  });
}
