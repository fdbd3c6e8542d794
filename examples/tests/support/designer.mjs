import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { useSite } from './index.mjs';
import { temporaryFolder } from './temporary.mjs';

const pageWith = (body) => `<!doctype html><html lang="en"><meta charset="utf-8"><title>Designer</title>
  <script src="/dist/diagram-surface.min.js"></script><main><h1>Designer</h1>${body}</main>`;

/** Every page but /lax.html has a strict policy, so each test also shows that nothing breaks it. */
export function useDesigners() {
  const site = useSite({
    headers: { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" },
    routes: {
      '/empty.html': pageWith('<diagram-designer></diagram-designer>'),
      '/lax.html': {
        body: pageWith('<diagram-designer></diagram-designer>'),
        headers: { 'content-security-policy': '' },
      },
      '/two.html': pageWith('<diagram-designer></diagram-designer><diagram-designer></diagram-designer>'),
      '/shared.html': pageWith('<diagram-designer shared></diagram-designer>'),
      '/seeded.html': pageWith('<diagram-designer shared src="/seed.json"></diagram-designer>'),
      '/seed.json': JSON.stringify({
        nodes: [
          { id: 'a', label: 'A' },
          { id: 'b', x: 300, label: 'B' },
        ],
        connections: [{ from: 'a', to: 'b' }],
      }),
      '/own.html': pageWith(`<diagram-designer autosave="off" commands="undo | stamp">
        <diagram-toolbox slot="toolbox"><diagram-tool shape="Ellipse" label="Pump"></diagram-tool></diagram-toolbox>
      </diagram-designer>`),
      '/off.html': pageWith('<diagram-designer autosave="off"></diagram-designer>'),
    },
  });
  return async (t, path = '/examples/designer/', options = {}) => {
    const app = new App(t, await site.open(t, path, options));
    await app.ready();
    return app;
  };
}

/** Works a page's first designer by what a person sees. Functions that run in the page get the designer first. */
class App {
  constructor(test, page) {
    this.test = test;
    this.page = page;
    page.setDefaultTimeout(20_000);
  }

  async ready() {
    this.designer = await this.page.waitForSelector('diagram-designer');
    await this.page.$$eval('diagram-designer', (all) => Promise.all(all.map((designer) => designer.updateComplete)));
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  read(use, ...values) {
    return this.designer.evaluate(use, ...values);
  }

  until(test, ...values) {
    return this.page.waitForFunction(test, { polling: 30 }, this.designer, ...values);
  }

  labels() {
    return this.read(({ diagram }) => diagram.nodes.map((node) => node.label).sort());
  }

  /** Waits for text in the designer's own bar, panel, notices or dialogs. */
  shows(text) {
    return this.until(({ shadowRoot }, text) => shadowRoot.textContent.includes(text), text);
  }

  /** The visible control of that name, within the menu or dialog on top if there is one. */
  control(name, group = '') {
    return this.until(
      ({ shadowRoot }, name, group) => {
        const within = (root) =>
          [...root.querySelectorAll('*')].flatMap((e) => (e.shadowRoot ? within(e.shadowRoot) : e));
        const nameOf = (e) => e.ariaLabel ?? ((e.labels?.[0] ?? e).querySelector('span,b') ?? e).textContent.trim();
        const top = [...shadowRoot.querySelectorAll('dialog,[role=menu]')].at(-1) ?? shadowRoot;
        return within(group ? top.querySelector(`[role=group][aria-label="${group}"]`) : top).find(
          (e) =>
            e.matches('button,input,select,textarea,[role=separator]') && nameOf(e) === name && e.checkVisibility(),
        );
      },
      name,
      group,
    );
  }

  async click(...names) {
    for (const name of names) await (await this.control(...[name].flat())).click();
  }

  async fill(name, text) {
    await this.click(name);
    await this.keys('Control+a');
    await this.page.keyboard.type(text);
  }

  async keys(...chords) {
    const { keyboard } = this.page;
    for (const chord of chords) {
      const keys = chord.split('+');
      for (const key of keys) await keyboard.down(key);
      for (const key of keys.reverse()) await keyboard.up(key);
    }
  }

  at(id) {
    return this.read(({ surface }, id) => {
      const { x, y, width, height } = surface.diagram.get(id);
      return Object.values(surface.toClient({ x: x + width / 2, y: y + height / 2 })).map(Math.round);
    }, id);
  }

  async addNode(label) {
    await this.click('Ellipse');
    await this.page.keyboard.type(label);
    await this.keys('Enter');
  }

  async saveAs(name) {
    await this.click('Save');
    await this.fill('Name', name);
    await this.keys('Enter');
    await this.shows('Saved');
  }

  /** Waits until leaving the page would lose nothing. */
  drafted() {
    return this.until(() => window.dispatchEvent(new Event('beforeunload', { cancelable: true })));
  }

  async pick(name, content, input = '.start [type=file]') {
    const folder = temporaryFolder(this.test, { [name]: content });
    await (await this.designer.$(`>>> ${input}`)).uploadFile(join(folder, name));
  }

  /** Clicks the controls, and returns the text of the file of that name. The file itself is left in `window.exported`. */
  async download(name, ...controls) {
    await this.read(() => {
      window.downloaded = undefined;
      window.createUrl ??= URL.createObjectURL;
      URL.createObjectURL = (blob) => window.createUrl((window.exported = blob));
      HTMLAnchorElement.prototype.click = function () {
        window.downloaded = this.download;
      };
    });
    await this.click(...controls);
    await this.until((_, name) => window.downloaded === name, name);
    return this.read(() => window.exported.text());
  }

  /** Returns whether the designer kept the browser from opening the file itself. */
  drop(name, content) {
    return this.read(
      ({ surface }, name, content) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], name));
        const init = { bubbles: true, composed: true, cancelable: true };
        return ['dragover', 'drop'].every(
          (type) => !surface.dispatchEvent(Object.assign(new Event(type, init), { dataTransfer })),
        );
      },
      name,
      content,
    );
  }

  async expectAccessible() {
    await this.page.evaluate(await readFile(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8'));
    const { violations } = await this.page.evaluate(() => window.axe.run({ preload: false }));
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
  }
}
