import { html, type TemplateResult } from 'lit';
import {
  isConnection,
  isNode,
  listArrowheads,
  listLineTypes,
  listNodeTypes,
  listShapes,
  type ConnectionRecord,
  type ItemRecord,
  type NodeRecord,
} from '../../core.js';
import type { DiagramToolbarElement } from '../../elements/index.js';
import { asWords } from '../controls.js';
import type { Shell } from '../shell.js';
import { common, editTargets, kindsAmong, restyle, targetsOf } from '../style/targets.js';
import { dataSection } from './data-section.js';
import { field, number, section, select, valueOf, type Option } from './fields.js';
import { linkFields } from './link-fields.js';
import { pictureButton } from './picture-button.js';
import { styleSections } from './style-sections.js';

const ARRANGING =
  'align-left align-center align-right align-top align-middle align-bottom distribute-horizontally ' +
  'distribute-vertically bring-to-front bring-forward send-backward send-to-back group lock';
/** To tell that these do not apply takes a look at every selected item. The context menu always has them. */
const RARELY_ARRANGING = ' unlock ungroup reset-route';
const LARGE_SELECTION = 5000;
/** A larger category is an icon set, which would swamp the list of shapes. */
const LARGEST_CATEGORY = 120;

export function lineTypeOptions({ text, surface }: Shell): Option[] {
  return listLineTypes(surface.diagram).map(({ name, displayName }) => [name, text(`line.${name}`, displayName)]);
}

function labelField({ text, typing, surface }: Shell, { id, label }: ItemRecord): TemplateResult {
  const input = (event: Event): void => typing({ id, changes: { label: valueOf(event) } });
  const change = (event: Event): unknown => surface.edit(() => surface.diagram.update(id, { label: valueOf(event) }));
  return field(
    text('inspector.label', 'Label'),
    html`<textarea dir="auto" rows="1" .value=${label} @input=${input} @change=${change}></textarea>`,
  );
}

function shapeField(shell: Shell, nodes: NodeRecord[]): TemplateResult {
  const { text, surface } = shell;
  const current = common(nodes, ({ shape }) => shape);
  const shapes = listShapes(surface.diagram);
  const sizes = new Map<string, number>();
  for (const { category, tool } of shapes) if (tool) sizes.set(category, (sizes.get(category) ?? 0) + 1);
  const options = shapes
    .filter(({ name, tool, category }) => name === current || (tool && sizes.get(category)! <= LARGEST_CATEGORY))
    .map(({ name, displayName }): Option => [name, text(`shape.${name}`, displayName)])
    .sort((a, b) => a[1].localeCompare(b[1]));
  return select(shell, text('inspector.shape', 'Shape'), current, options, (shape) =>
    editTargets(surface, (item) => isNode(item) && { shape }),
  );
}

function lineFields(shell: Shell, lines: ConnectionRecord[]): TemplateResult[] {
  const { text, surface } = shell;
  const arrows: Option[] = [
    ['', text('arrow.default', 'As the line type')],
    ...[...new Set(['none', ...listArrowheads()])].map((name): Option => [name, text(`arrow.${name}`, asWords(name))]),
  ];
  const arrow = (key: 'startArrow' | 'endArrow', label: string): TemplateResult =>
    select(
      shell,
      label,
      common(lines, ({ style }) => style[key] ?? ''),
      arrows,
      (name) => restyle(surface, { [key]: name }, isConnection),
    );
  return [
    select(
      shell,
      text('inspector.line-type', 'Line type'),
      common(lines, ({ lineType }) => lineType),
      lineTypeOptions(shell),
      (lineType) => editTargets(surface, (item) => isConnection(item) && { lineType }),
    ),
    arrow('startArrow', text('inspector.start-arrow', 'Start')),
    arrow('endArrow', text('inspector.end-arrow', 'End')),
  ];
}

function placeFields(shell: Shell, node: NodeRecord): TemplateResult {
  const { text, surface } = shell;
  const { diagram } = surface;
  const { id, x, y } = node;
  const type = listNodeTypes(diagram).find(({ name }) => name === node.type);
  const entry = (
    key: 'x' | 'y' | 'width' | 'height' | 'rotation',
    english: string,
    edit: (value: number) => void,
    min?: number,
  ): TemplateResult =>
    field(
      text(`inspector.${key}`, english),
      number(shell, node[key], (entered) => surface.edit(() => edit(entered)), min),
    );
  const place = [
    entry('x', 'X', (to) => diagram.move([id], to - x, 0)),
    entry('y', 'Y', (to) => diagram.move([id], 0, to - y)),
  ];
  const size = [
    entry('width', 'Width', (width) => surface.reshape(id, { width }), 1),
    entry('height', 'Height', (height) => surface.reshape(id, { height }), 1),
  ];
  const angle = entry('rotation', 'Angle', (rotation) => surface.reshape(id, { rotation }));
  return html`<div class="pair">
    ${surface.allows('move') ? place : ''} ${surface.allows('resize') && type?.resizable !== false ? size : ''}
    ${surface.allows('rotate') && type?.rotatable !== false ? angle : ''}
  </div>`;
}

/** The panel for the selection. `arrange` shows the commands that apply to it, and `pages` are what a link can lead to. */
export function inspector(shell: Shell, arrange: DiagramToolbarElement, pages: Option[]): TemplateResult {
  const { text, surface } = shell;
  const { selection, readonly } = surface;
  const items = kindsAmong(targetsOf(surface));
  const nodes = items.filter(isNode);
  const lines = items.filter(isConnection);
  const count = selection.length;
  const sole = count === 1 && items[0]?.id === selection[0] ? items[0] : undefined;
  const title = !sole
    ? text('inspector.selected', 'Selected: {count}', { count })
    : isNode(sole)
      ? text('inspector.node', 'Node')
      : text('inspector.connection', 'Connection');
  arrange.commands = (count < LARGE_SELECTION ? ARRANGING + RARELY_ARRANGING : ARRANGING)
    .split(' ')
    .filter((name) => surface.canExecute(name))
    .join(' ');
  const stopTyping = (): void => shell.typing();
  return html`<fieldset ?disabled=${readonly} @change=${stopTyping} @focusout=${stopTyping}>
    ${section(title, [
      items.length ? '' : html`<p>${text('inspector.locked', 'Unlock the selection to change it.')}</p>`,
      sole && surface.allows('labels') ? labelField(shell, sole) : '',
      nodes.length ? shapeField(shell, nodes) : '',
      sole && (nodes[0]?.shape === 'Image' || sole.style.image) ? pictureButton(shell, sole) : '',
      lines.length ? lineFields(shell, lines) : '',
      sole && linkFields(shell, sole, pages),
    ])}
    ${items.length ? styleSections(shell, items) : ''} ${sole && dataSection(shell, sole)}
    ${readonly ? '' : section(text('inspector.arrange', 'Arrange'), [arrange, isNode(sole) ? placeFields(shell, sole) : ''])}
  </fieldset>`;
}
