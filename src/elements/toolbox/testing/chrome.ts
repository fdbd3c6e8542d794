import { expect, fixture } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { drive } from '../../testing/driver.js';

export const SURFACE = '<diagram-surface id="s" style="width: 700px; height: 500px; flex: none">';

/** Mounts markup that holds a surface, in a row, and returns its driver and a way to find the other elements. */
export async function mountRow(markup, style = '') {
  const row = await fixture(`<div style="display: flex; align-items: start; ${style}">${markup}</div>`);
  const driver = await drive(row.querySelector('diagram-surface'));
  await driver.settle();
  return { row, driver, find: (selector) => row.querySelector(selector) };
}

export function middleOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

export async function click(element) {
  await sendMouse({ type: 'click', position: middleOf(element) });
}

/** Presses at one client position and moves to another, leaving the button down. */
export async function grab(from, to) {
  await sendMouse({ type: 'move', position: from });
  await sendMouse({ type: 'down' });
  await sendMouse({ type: 'move', position: to.map((value, axis) => Math.round((value + from[axis]) / 2)) });
  await sendMouse({ type: 'move', position: to });
}

export async function expectAccessible(element) {
  await import('axe-core/axe.min.js');
  const { violations } = await window.axe.run(element);
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.eql([]);
}
