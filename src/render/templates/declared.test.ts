import { expect } from '@open-wc/testing';
import { globalLibrary } from '../../library/library.js';
import { Diagram } from '../../model/diagram.js';
import { defineFromTemplates } from './declared.js';
import { templateOf } from './testing/helpers.js';

function declare(markup: string) {
  const root = document.importNode(templateOf(markup).content, true);
  const diagram = new Diagram();
  const errors: string[] = [];
  const read = (): void => defineFromTemplates(root, diagram, (error) => errors.push((error as Error).message));
  read();
  return { root, errors, read, library: diagram.library };
}

/** The paths of a drawing at its own size. */
function drawn(content: string, attributes = 'viewBox="0 0 100 100"') {
  const { library, errors } = declare(`<template data-shape="S"><svg ${attributes}>${content}</svg></template>`);
  expect(errors).to.eql([]);
  return library.shapes.get('S')!.layout(100, 100).paths;
}

describe('<template data-shape>', () => {
  it('says the same as a definition', () => {
    const { library, errors } = declare(`
      <template data-shape="Ticket" data-display-name="Support ticket" data-width="100" data-v-1a2b
        data-connection-point-counts="top: 0, bottom: 2" data-connection-point-positions="L 0,0.25" data-content-margin="10"
        data-toolbox-style="fill: rgb(1, 2, 3); stroke-width: 2">
        <svg viewBox="0 0 1 1"><path d="M 0 0 L 1-20px 0 L 1 0.5 L 0 1 Z"></path></svg>
      </template>`);
    const shape = library.shapes.get('Ticket')!;
    const { outline, points, content, paths } = shape.layout(100, 40);
    expect([errors, shape.displayName, shape.width, content.x]).to.eql([[], 'Support ticket', 100, 10]);
    expect(outline.d).to.equal('M0 0L80 0L100 20L0 40Z');
    expect(points.map(({ name }) => name)).to.eql(['left', 'right', 'bottom', 'bottom-2']);
    expect([paths[0].paint.node, paths[0].paint.toolbox]).to.eql([{}, { fill: 'rgb(1, 2, 3)', strokeWidth: 2 }]);
  });

  it("keeps a path's line join, inherited or its own, and reads a line type's rules", () => {
    const paths = drawn(
      '<g stroke-linejoin="bevel"><path d="M0 0H9V9"/><path d="M0 0H9V9" style="stroke-linejoin: miter"/></g>',
    );
    expect(paths.map(({ paint }) => paint.node.lineJoin)).to.eql(['bevel', 'miter']);
    const { library } = declare('<template data-line-type="Boss" data-rules="max-outgoing: 1"></template>');
    expect(library.lineTypes.get('Boss')!.rules).to.eql({ maxOutgoing: 1 });
  });

  it('covers the same area as the browser does, for every primitive and transform', () => {
    const samples = [
      '<rect x="10" y="20" width="60%" height="50" ry="15"/>',
      '<circle cx="40" cy="50" r="30" transform="skewX(20)"/>',
      '<g transform="rotate(30 50 50)"><g transform="translate(10) scale(.8, 1.1)"><ellipse cx="50" cy="50" rx="40" ry="15"/></g></g>',
      '<polygon points="10,10 90,30 40 90" transform="matrix(0 1 1 0 0 0)"/>',
      '<polyline points="10 10, 90 30, 40 90"/>',
      '<path d="m10 50a30 20 25 1150 10q-20 40-30 0t-20 0z"/>',
    ];
    const canvas = document.createElement('canvas').getContext('2d')!;
    for (const sample of samples) {
      const svg = document.body.appendChild(
        document.importNode(
          templateOf(`<svg width="100" height="100">${sample}</svg>`).content.firstElementChild!,
          true,
        ),
      );
      const native = svg.querySelector<SVGGeometryElement>(':not(g)')!;
      const ours = new Path2D(drawn(sample)[0].d);
      let [inside, different] = [0, 0];
      for (let i = 0; i < 400; i++) {
        const point = new DOMPoint((i % 20) * 5 + 0.37, Math.floor(i / 20) * 5 + 0.61);
        const expected = native.isPointInFill(point.matrixTransform(native.getCTM()!.inverse()));
        inside += Number(expected);
        different += Number(expected !== canvas.isPointInPath(ours, point.x, point.y));
      }
      svg.remove();
      expect(inside, sample).to.be.above(30);
      expect(different, sample).to.be.below(2);
    }
  });

  it('takes paint from attributes, classes, styles and groups, as SVG editors write it', () => {
    const paths = drawn(
      `<title>Logo</title><style>.a { fill: #00f; stroke: currentColor }</style>
       <defs><linearGradient id="g"><stop style="stop-color:gold"/></linearGradient><rect id="r" width="5" height="5"/></defs>
       <g fill="red" opacity=".5" stroke-width="2">
         <line x2="9" stroke="black" stroke-dasharray="1,2" transform="scale(2)"/>
         <circle r="4" class="a" fill="green" data-outline/>
         <circle r="4" style="display:none"/>
       </g>
       <use xlink:href="#r" x="10" fill="url(#g)" style="fill-rule:evenodd;font-family:'A, B'"/>
       <rect width="1" height="1" fill="red" stroke="blue" fill-opacity="25%"/>`,
      'width="200" height="200" viewBox="0 0 100 100"',
    );
    expect(paths.map(({ paint }) => paint.node)).to.eql([
      { fill: 'red', stroke: 'black', strokeWidth: 8, dash: '4 8', opacity: 0.5 },
      { fill: 'rgb(0, 0, 255)', stroke: 'stroke', strokeWidth: 4, opacity: 0.5 },
      { fill: 'gold', stroke: 'none' },
      { fill: 'red', stroke: 'none', opacity: 0.25 },
      { fill: 'none', stroke: 'blue' },
    ]);
    expect([paths[2].d.slice(0, 10), paths[2].fillRule]).to.eql(['M10 0L15 0', 'evenodd']);
  });

  it('reports each mistake once, and still reads the other templates', () => {
    const { errors, library, read } = declare(`
      <template data-shape="A"><svg><path d="M 0 0 L x"/></svg></template>
      <template data-shape="B"><svg><g id="g"><use href="#g"/></g></svg></template>
      <template data-shape="C"><svg><path d="M0 0H1V1" fill="url(a.svg#b)"/></svg></template>
      <template data-shape="D" data-width="wide" data-geometry="M0 0H1V1"></template>
      <template data-shape="E"><svg><text>Hi</text></svg></template>
      <template data-node-type="f" data-data="{oops"></template>
      <template data-shape="Fine" data-geometry="M0 0H1V1"></template>`);
    read();
    const expected = [
      /"A", paths\[0\]\.d: .*position 9/,
      /"B": .*itself/,
      /"C", paths\[0\]\.fill/,
      /"D", width/,
      /"E": .*no path/,
      /"f", data:/,
    ];
    expect(errors).to.have.length(expected.length);
    expected.forEach((pattern, i) => expect(errors[i]).to.match(pattern));
    expect(library.shapes.own().map(({ name }) => name)).to.eql(['Fine']);
  });

  it('reads a template again only when it has changed', () => {
    const { root, read, library } = declare('<template data-shape="A"><svg><path d="M0 0H1V1"/></svg></template>');
    const { revision } = library;
    read();
    expect(library.revision).to.equal(revision);
    root.querySelector('template')!.content.querySelector('path')!.setAttribute('d', 'M0 0V1');
    read();
    expect(library.shapes.get('A')!.layout(1, 1).paths[0].d).to.equal('M0 0L0 1');
  });

  it("leaves a surface's own templates out of the global library", () => {
    const markup =
      '<diagram-surface><template data-shape="Private" data-geometry="M0 0H1"></template></diagram-surface>';
    defineFromTemplates(templateOf(markup).content, undefined, expect.fail as () => void);
    expect(globalLibrary.shapes.get('Private')).to.equal(undefined);
  });
});

describe('<template data-node-type> and <template data-line-type>', () => {
  it('declare fields, markup and a dialog', () => {
    const { library, errors } = declare(`
      <template data-node-type="server" data-shape="Cube" data-data='{"port": 80}' data-rules="can-end: false; max-outgoing: 2"
        data-classes="a b" data-resizable="false" data-line-type="Curved"><b>{{label}}</b><template data-dialog>form</template></template>
      <template data-node-type="card" data-extends="server" data-whole data-dialog>all</template>
      <template data-line-type="Pipe" data-path-finder="straight" data-corner-radius="3">{{label}}!</template>`);
    const text = (template: unknown): string | null => (template as HTMLTemplateElement).content.textContent;
    const [server, card] = library.nodeTypes.own();
    expect(errors).to.eql([]);
    expect(server).to.deep.include({
      shape: 'Cube',
      data: { port: 80 },
      rules: { canEnd: false, maxOutgoing: 2 },
      classes: ['a', 'b'],
      resizable: false,
      lineType: 'Curved',
    });
    expect([text(server.content), text(server.dialog), text(card.template), card.dialog]).to.eql([
      '{{label}}',
      'form',
      'all',
      true,
    ]);
    expect(library.shapes.own()).to.eql([]);
    expect(library.lineTypes.own().map(({ pathFinder, caption }) => [pathFinder, text(caption)])).to.eql([
      ['straight', '{{label}}!'],
    ]);
  });
});
