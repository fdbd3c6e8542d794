import { expect } from '@open-wc/testing';
import { Diagram, joinPages, splitPages } from '../../core.js';
import { registerElements } from '../../elements.js';
import { IndexedDbStore } from '../../store/index.js';
import { DiagramXmlSerializer } from '../../xml.js';
import { mount, THREE_NODES } from '../testing/driver.js';

registerElements();

class Tasks extends DiagramXmlSerializer {
  createNode(element) {
    return element.name === 'task' ? { label: element.take('title') } : super.createNode(element);
  }
}

const TASKS = '<diagram xmlns="urn:diagram-surface"><task id="t" title="Pack"/></diagram>';
const labels = ({ nodes }) => nodes.map(({ label }) => label);
const pages = () =>
  ['One', 'Two'].map((name) => ({ id: name, name, diagram: Diagram.fromJSON({ nodes: [{ label: name }] }) }));

describe('loading', () => {
  it("reads with the surface's serializer, also one that is set after src", async () => {
    const { surface } = await mount('');
    surface.src = `data:text/xml,${encodeURIComponent(TASKS)}`;
    await surface.updateComplete;
    surface.serializer = new Tasks();
    await surface.updateComplete;
    expect(labels(surface.diagram)).to.eql(['Pack']);

    surface.diagram.update('t', { label: 'Edited' });
    surface.serializer = new Tasks();
    await surface.updateComplete;
    expect(labels(surface.diagram)).to.eql(['Edited']);

    expect(await surface.load(TASKS.replace('Pack', 'Ship'))).to.equal(true);
    expect(labels(surface.diagram)).to.eql(['Ship']);
  });

  it("does not take the surface's own shape for a slip", async () => {
    const { surface } = await mount('');
    const shapes = { shapes: [{ name: 'decision', geometry: 'M 0 0 L 1 1 L 0 1 Z' }] };
    surface.shapes = `data:text/json,${encodeURIComponent(JSON.stringify(shapes))}`;
    await surface.updateComplete;
    await surface.load('{"nodes":[{"shape":"decision"},{"shape":"process"}]}', { onWarning: expect.fail });
    expect(surface.diagram.nodes.map(({ shape }) => shape)).to.eql(['decision', 'Process']);
  });

  it('leaves the diagram as it was when a load is cancelled', async () => {
    const ui = await mount(THREE_NODES);
    const { diagram } = ui.surface;
    const controller = new AbortController();
    const file = JSON.stringify({ nodes: Array.from({ length: 50_000 }, (_, id) => ({ id })) });
    const shares = [];
    const onProgress = (share) => shares.push(share) === 2 && controller.abort();
    expect(await ui.surface.load(file, { signal: controller.signal, onProgress })).to.equal(false);
    expect([shares.length, ui.surface.diagram === diagram, ui.heard('error')]).to.eql([2, true, []]);
  });

  it('shows the first page of a file, and keeps the others through a store', async () => {
    const { surface } = await mount('');
    await surface.load(JSON.stringify(joinPages(pages())));
    expect(labels(surface.diagram)).to.eql(['One']);
    const store = new IndexedDbStore('pages');
    const { id } = await store.save(surface.diagram);
    const loaded = splitPages((await store.load(id)).diagram);
    await store.delete(id);
    store.close();
    expect(loaded.map(({ id, name, diagram }) => [id, name, ...labels(diagram)])).to.eql([
      ['One', 'One', 'One'],
      ['Two', 'Two', 'Two'],
    ]);
  });
});
