import { expect, fixture } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import type { JsonObject, NodeRecord } from '../../records/records.js';
import { Diagram } from '../../model/diagram.js';
import { click, templateOf } from '../../render/templates/testing/helpers.js';
import { dataDialogStyles, openDataDialog } from './data-dialog.js';

async function open(markup: string | true, data: JsonObject) {
  const element = await fixture('<div></div>');
  const host = element.attachShadow({ mode: 'open' });
  host.adoptedStyleSheets = [dataDialogStyles.styleSheet!];
  const applied: Partial<NodeRecord>[] = [];
  const escapedKeys: string[] = [];
  element.addEventListener('keydown', (event) => escapedKeys.push((event as KeyboardEvent).key));
  const close = openDataDialog({
    host,
    node: new Diagram().addNode({ label: 'Web', data }),
    template: markup === true || templateOf(markup),
    strings: { title: 'Settings', ok: 'OK', cancel: 'Cancel' },
    apply: (changes) => applied.push(changes),
    onError: (error) => expect.fail(String(error)),
  });
  const find = (selector: string): HTMLInputElement => host.querySelector(selector)!;
  const retype = async (selector: string, text: string): Promise<void> => {
    await click(find(selector));
    find(selector).select();
    await sendKeys({ type: text });
  };
  return { element, host, applied, escapedKeys, close, find, retype };
}

describe('the data dialog', () => {
  it('generates a form from the data, and applies it whole on OK', async () => {
    const { element, host, applied, find, retype } = await open(true, {
      hostName: 'a',
      port: 1,
      up: false,
      tags: [],
      kept: null,
    });
    await expect(element).to.be.accessible();
    expect(find('label').textContent!.trim()).to.equal('Host name');
    await retype('input', 'b');
    await retype('[type=number]', '2.5');
    await click(find('[type=checkbox]'));
    await retype('textarea', '["x"]');
    expect(applied).to.eql([]);
    await click(find('[part=dialog-ok]'));
    expect(applied).to.eql([{ data: { hostName: 'b', port: 2.5, up: true, tags: ['x'], kept: null } }]);
    expect(host.children).to.have.length(0);
  });

  it('stays open while a field is invalid', async () => {
    const { applied, find, retype, close } = await open(true, { tags: [] });
    await retype('textarea', '[oops');
    await click(find('[part=dialog-ok]'));
    expect([applied, find('dialog').hasAttribute('open')]).to.eql([[], true]);
    close();
  });

  it('takes Enter as OK with what was just typed, and keeps its keys to itself', async () => {
    const { applied, escapedKeys, retype } = await open('<input data-bind="label"><input id="n" data-bind="data.n">', {
      n: 1,
    });
    await retype('#n', '42');
    await sendKeys({ press: 'Enter' });
    expect([applied, escapedKeys]).to.eql([[{ data: { n: 42 } }], []]);
  });

  it('shows the copy as it changes, and discards it on Cancel or Escape', async () => {
    for (const way of ['Cancel', 'Escape']) {
      const { host, applied, find } = await open('<button data-bind="data.n" data-add="1">{{data.n}}</button>', {
        n: 1,
      });
      await click(find('[data-add]'));
      expect(find('[data-add]').textContent).to.equal('2');
      const closed = new Promise((resolve) => find('dialog').addEventListener('close', resolve));
      await (way === 'Cancel' ? click(find('[part=dialog-cancel]')) : sendKeys({ press: way }));
      await closed;
      expect([applied, host.children.length]).to.eql([[], 0]);
    }
  });
});
