import { fixture, fixtureCleanup, nextFrame } from '@open-wc/testing';
import { executeServerCommand, resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import { connectionPointsOf } from '../../core.js';
import { handlesOf } from '../../editor/handles.js';
import '../../index.js';

export const isFirefox = /Firefox/.test(navigator.userAgent);

/** Three nodes well apart, none in line with another, so that guides do not pull at them. */
export const THREE_NODES = `
  <shape-node id="a" x="100" y="100" width="120" height="60" label="A"></shape-node>
  <shape-node id="b" x="400" y="130" width="100" height="90" label="B"></shape-node>
  <shape-node id="c" x="250" y="350" width="110" height="50" label="C"></shape-node>`;

afterEach(async () => {
  await resetMouse();
  fixtureCleanup();
});

/** Mounts a surface of 800 by 600 with these children and attributes. */
export async function mount(children = '', attributes = '') {
  const surface = await fixture(
    `<diagram-surface style="width: 800px; height: 600px" ${attributes}>${children}</diagram-surface>`,
  );
  return drive(surface);
}

export async function drive(surface) {
  await surface.updateComplete;
  return new Driver(surface);
}

/**
 * Works a surface with the browser's real mouse, keys and touch. A place is `[x, y]` or `{ x, y }` in diagram
 * coordinates, a node's id for its centre, or `'id.point'` for a connection point.
 */
class Driver {
  events = [];

  constructor(surface) {
    this.surface = surface;
    for (const name of ['change', 'selection-change', 'viewport-change', 'error']) {
      surface.addEventListener(`diagram-${name}`, (event) => {
        this.events.push({ name, detail: event.detail });
        if (name === 'error') event.preventDefault();
      });
    }
  }

  get diagram() {
    return this.surface.diagram;
  }

  get announced() {
    return this.surface.shadowRoot.querySelector('[role=status]').textContent.trim();
  }

  get labelField() {
    return this.surface.shadowRoot.querySelector('[part=label-editor]');
  }

  heard(name) {
    return this.events.filter((event) => event.name === name).map(({ detail }) => detail);
  }

  box(id) {
    const { x, y, width, height } = this.diagram.get(id);
    return [x, y, width, height];
  }

  route(id) {
    return this.surface.editor.routes.routeOf(id).points;
  }

  parts(name) {
    return [...this.surface.shadowRoot.querySelectorAll(`[part~="${name}"]:not(.probe)`)];
  }

  /** The element that shows an item, if it is drawn. */
  element(id) {
    return this.surface.stage.items.elementOf(id);
  }

  /** Where the first handle that has these fields is. */
  handle(fields) {
    const matches = (handle) => Object.entries(fields).every(([key, value]) => handle[key] === value);
    return handlesOf(this.surface.editor).find(matches)?.at;
  }

  point(place) {
    if (Array.isArray(place)) return { x: place[0], y: place[1] };
    if (typeof place !== 'string') return place;
    const [id, name] = place.split('.');
    const node = this.diagram.get(id);
    if (name) return connectionPointsOf(node).find((point) => point.name === name);
    return { x: node.x + node.width / 2, y: node.y + node.height / 2 };
  }

  client(place) {
    const { x, y } = this.surface.toClient(this.point(place));
    return [Math.round(x), Math.round(y)];
  }

  async settle() {
    await nextFrame();
    await this.surface.updateComplete;
  }

  async hover(place) {
    await sendMouse({ type: 'move', position: this.client(place) });
    await this.settle();
  }

  async down(place, button = 'left') {
    await sendMouse({ type: 'move', position: this.client(place) });
    await sendMouse({ type: 'down', button });
  }

  async up(button = 'left') {
    await sendMouse({ type: 'up', button });
    await this.settle();
  }

  async holding(key, action) {
    if (key) await sendKeys({ down: key });
    try {
      await action();
    } finally {
      if (key) await sendKeys({ up: key });
    }
  }

  async click(place, key = undefined) {
    await this.holding(key, () => sendMouse({ type: 'click', position: this.client(place) }));
    await this.settle();
  }

  async doubleClick(place) {
    const [x, y] = this.client(place);
    await executeServerCommand('double-click', { x, y });
    await this.settle();
  }

  /** Presses and moves, and leaves the button down. */
  async grab(from, to, button = 'left') {
    const [start, end] = [this.client(from), this.client(to)];
    await this.down(from, button);
    await sendMouse({ type: 'move', position: start.map((value, axis) => Math.round((value + end[axis]) / 2)) });
    await sendMouse({ type: 'move', position: end });
    await this.settle();
  }

  async drag(from, to, key = undefined) {
    await this.holding(key, async () => {
      await this.grab(from, to);
      await this.up();
    });
  }

  async dragBy(from, dx, dy, key = undefined) {
    const { x, y } = this.point(from);
    await this.drag(from, [x + dx, y + dy], key);
  }

  /** Presses keys in turn, each such as `'Control+Shift+z'`. */
  async press(...chords) {
    for (const chord of chords) {
      const keys = chord.split(/\+(?=.)/);
      const last = keys.pop();
      for (const key of keys) await sendKeys({ down: key });
      await sendKeys({ press: last });
      for (const key of keys.reverse()) await sendKeys({ up: key });
    }
    await this.settle();
  }

  async type(text) {
    await sendKeys({ type: text });
  }

  async wheel(place, deltaY, key = undefined) {
    const [x, y] = this.client(place);
    await this.holding(key, () => executeServerCommand('wheel', { x, y, deltaX: 0, deltaY }));
    await nextFrame();
    await this.settle();
  }

  async finger(type, [x, y], id = 1) {
    await executeServerCommand('touch', { type, id, x, y });
  }

  async tap(place) {
    await this.finger('start', this.client(place));
    await this.finger('end', this.client(place));
    await this.settle();
  }

  async doubleTap(place) {
    const [x, y] = this.client(place);
    await executeServerCommand('double-tap', { x, y });
    await this.settle();
  }

  async swipe(from, to) {
    const [start, end] = [this.client(from), this.client(to)];
    await this.finger('start', start);
    await this.finger(
      'move',
      start.map((value, axis) => Math.round((value + end[axis]) / 2)),
    );
    await this.finger('move', end);
    await this.settle();
    await this.finger('end', end);
    await this.settle();
  }
}
