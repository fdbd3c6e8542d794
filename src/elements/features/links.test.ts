import { expect } from '@open-wc/testing';
import { exportSvg } from '../export/export.js';
import { mount, THREE_NODES } from '../testing/driver.js';

const [OWN, WORD] = ['https://example.com/own', 'mailto:word@example.com'];

async function linked(attributes = '') {
  const ui = await mount(THREE_NODES, attributes);
  ui.diagram.update('a', { link: OWN, label: 'plain linked', marks: [{ from: 6, to: 12, link: WORD }] });
  ui.diagram.update('b', { link: '#page=two' });
  await ui.settle();
  const opened = [];
  ui.surface.addEventListener('diagram-link-open', (event) => {
    opened.push(event.detail.page ?? event.detail.link);
    event.preventDefault();
  });
  return { ui, opened };
}

describe('links', () => {
  it('open on a click or Enter where nothing can be edited, the words before the item', async () => {
    const { ui, opened } = await linked('readonly');
    for (const place of [[180, 130], 'c', [135, 130], 'b']) await ui.click(place);
    await ui.press('Enter');
    expect(opened).to.eql([WORD, OWN, 'two', 'two']);
  });

  it('take Mod, the handle or the command where a click selects', async () => {
    const { ui, opened } = await linked();
    await ui.click('a');
    expect([opened, ui.parts('link-handle').length]).to.eql([[], 2]);
    await ui.click(ui.handle({ label: `Open ${WORD}` }));
    await ui.press('Control+Shift+o');
    await ui.click('b', 'Control');
    expect(opened).to.eql([WORD, OWN, 'two']);
  });

  it('open an address in a tab that cannot reach this one, and leave a page to the listener', async () => {
    const { diagram, surface } = await mount(THREE_NODES);
    const [calls, { open }] = [[], window];
    window.open = (...given) => calls.push(given);
    surface.selection = ['a'];
    for (const link of [OWN, '#page=two']) {
      diagram.update('a', { link });
      surface.execute('open-link');
    }
    window.open = open;
    expect(calls).to.eql([[OWN, '_blank', 'noopener,noreferrer']]);
  });

  it('are links in the SVG, but for pages', async () => {
    const { ui } = await linked();
    const svg = new DOMParser().parseFromString(exportSvg(ui.surface), 'image/svg+xml');
    const anchors = [...svg.querySelectorAll('a')];
    expect(anchors.map((a) => a.getAttribute('href'))).to.have.members([OWN, WORD]);
    expect(anchors.find((a) => a.getAttribute('href') === WORD).textContent).to.equal('linked');
  });
});
