import { expect, fixture, html as fixtureHtml } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { html } from 'lit';
import type { JsonObject, NodeRecord } from '../../records/records.js';
import type { Template, TemplateContext } from '../../library/template.js';
import { Diagram } from '../../model/diagram.js';
import { TemplateHost } from './template-host.js';
import { click, templateOf } from './testing/helpers.js';

/** Shows a template for a node inside a shadow root, and keeps it in step with the diagram. */
async function show(source: Template<NodeRecord> | string, data: JsonObject = {}, readonly = false) {
  const template = typeof source === 'string' ? templateOf(source) : source;
  const element = await fixture<HTMLElement>(fixtureHtml`<div></div>`);
  const container = element.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'));
  const diagram = new Diagram();
  diagram.addNode({ id: 'a', label: 'First', data });
  diagram.clearHistory();
  const errors: Error[] = [];
  const host = new TemplateHost<NodeRecord>(container, (error) => errors.push(error as Error));
  const node = (): NodeRecord => diagram.getNode('a')!;
  const render = (next = template): void =>
    host.render(next, {
      item: node(),
      readonly,
      points: [],
      update: (changes) => diagram.update('a', changes),
      openDialog() {},
    });
  diagram.subscribe(() => render());
  render();
  const find = (selector: string): HTMLInputElement => container.querySelector(selector)!;
  return { element, container, diagram, errors, host, node, render, find };
}

describe('an HTML template', () => {
  it('shows the label and data as text, and follows them', async () => {
    const { container, diagram, find } = await show(
      '<b title="of {{ id }}">{{label}}: {{data.deep.n}}{{data.constructor}}</b><i data-bind="data.deep.n"></i>',
      { deep: { n: 0 } },
    );
    expect(container.textContent).to.equal('First: 00');
    diagram.update('a', { label: '<img src=x>{{id}}', data: {} });
    expect(container.textContent).to.equal('<img src=x>{{id}}: ');
    expect(find('b').title).to.equal('of a');
  });

  it('writes what controls hold, typed like the field, one undo step each', async () => {
    const { diagram, node, find } = await show(
      `<input id="name" data-bind="label"><input id="port" type="number" data-bind="data.net.port">
       <input id="up" type="checkbox" data-bind="data.up"><input id="two" type="radio" value="2" data-bind="data.size">
       <button data-bind="data.size" data-add="5" data-max="9">More</button>`,
      { net: { port: 8, host: 'h' }, up: false, size: 1 },
    );
    for (const id of ['#name', '#port']) {
      await click(find(id));
      await sendKeys({ press: 'End' });
      await sendKeys({ type: '0' });
    }
    for (const selector of ['#up', '#two', 'button', 'button']) await click(find(selector));
    expect([node().label, node().data]).to.eql(['First0', { net: { port: 80, host: 'h' }, up: true, size: 9 }]);
    let steps = 0;
    while (diagram.undo()) steps++;
    expect(steps).to.equal(6);
    expect([find('#name').value, find('#port').value, find('#up').checked]).to.eql(['First', '8', false]);
  });

  it('keeps what is being typed when another field changes', async () => {
    const { diagram, find } = await show('<input data-bind="data.note">');
    await click(find('input'));
    await sendKeys({ type: 'half' });
    diagram.update('a', { label: 'Second' });
    expect(find('input').value).to.equal('half');
  });

  it('disables its controls when read-only', async () => {
    const { find } = await show('<button data-bind="data.n" data-add="1"></button>', {}, true);
    expect(find('button').disabled).to.equal(true);
  });

  it('lets data link to the web, but not run script or load from elsewhere', async () => {
    const { diagram, find } = await show('<a href="{{data.to}}"></a><img src="{{data.to}}">', {
      to: 'https://example.invalid/',
    });
    expect([find('a').getAttribute('href'), find('img').getAttribute('src')]).to.eql([
      'https://example.invalid/',
      null,
    ]);
    diagram.update('a', { data: { to: ' Java\nScript:go()' } });
    expect(find('a').hasAttribute('href')).to.equal(false);
  });

  it('refuses bindings that make no sense or are unsafe', async () => {
    for (const markup of [
      '{{lable}}',
      '<input data-bind="id">',
      '<b onclick="{{label}}"></b>',
      '<b style="{{label}}"></b>',
    ]) {
      const { container, errors } = await show(markup);
      expect(errors, markup).to.have.nested.property('[0].code', 'invalid-template');
      expect(container.childNodes).to.have.length(0);
    }
  });

  it('keeps its own styles to itself, and lets the page style its parts', async () => {
    const { element, container } = await show('<style>div { order: 3 }</style><div part="badge">x</div>');
    const outer = await fixture<HTMLElement>(
      '<section><style>section > div::part(badge) { z-index: 7 }</style></section>',
    );
    outer.append(element);
    const { order, zIndex } = getComputedStyle(container.firstElementChild!.shadowRoot!.firstElementChild!);
    expect([order, zIndex, getComputedStyle(container).order]).to.eql(['3', '7', '0']);
    expect(element.getAttribute('exportparts')).to.equal('badge');
  });
});

describe('TemplateHost', () => {
  it('updates a Lit template in place, and can go back to it', async () => {
    const template = ({ item, update }: TemplateContext<NodeRecord>) =>
      html`<button @click=${() => update({ label: `${item.label}!` })}>${item.label}</button>`;
    const { container, find, render } = await show(template);
    const button = find('button');
    await click(button);
    expect(button.textContent).to.equal('First!');
    render(templateOf('other'));
    expect(container.textContent).to.equal('other');
    render();
    expect(container.textContent).to.equal('First!');
  });

  it('mounts once, keeps the context current, and cleans up once', async () => {
    const calls: string[] = [];
    const { diagram, host, container } = await show({
      mount(element, context) {
        element.append('mounted');
        return { update: () => calls.push(context.item.label), destroy: () => calls.push('destroy') };
      },
    });
    diagram.update('a', { label: 'Second' });
    host.dispose();
    host.dispose();
    expect([calls, container.textContent]).to.eql([['Second', 'destroy'], '']);
  });

  it('does not mount again when a template updates its item while mounting', async () => {
    let mounts = 0;
    const { node, container } = await show({
      mount(element, context) {
        mounts++;
        context.update({ label: 'Ready' });
        return { update: ({ item }) => (element.textContent = item.label) };
      },
    });
    expect([mounts, node().label, container.textContent]).to.eql([1, 'Ready', 'Ready']);
  });

  it('reports a template that throws, and recovers with the next change', async () => {
    const { diagram, errors, container } = await show(({ item }) => {
      if (item.label === 'First') throw new Error('not yet');
      return item.label;
    });
    diagram.update('a', { label: 'Second' });
    expect([errors.map(({ message }) => message), container.textContent]).to.eql([['not yet'], 'Second']);
  });
});
