import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Editor } from '../../editor/editor.js';
import { allowedFor, resizeNodes, rotateNodes } from '../../editor/transform.js';
import { centreOf } from '../../geometry/rect.js';
import { arrowheadNames } from '../../library/lines/arrowheads.js';
import {
  isConnection,
  isNode,
  type ConnectionRecord,
  type ItemRecord,
  type NodeRecord,
} from '../../records/records.js';
import { moveItems } from '../../model/move.js';
import type { DiagramToolbarElement } from '../../elements/toolbar/toolbar.js';
import { asWords } from '../controls.js';
import type { Shell } from '../shell.js';
import { dataSection } from './data-section.js';
import { field, number, section, select, type Option } from './fields.js';
import { pictureButton } from './picture-button.js';
import { styleSections } from './style-sections.js';
import { editTargets, restyle, targetsOf } from './targets.js';

/** How far into a selection to look for a node and a connection. */
const SAMPLE_SIZE = 500;
const ARRANGING =
  'align-left align-center align-right align-top align-middle align-bottom distribute-horizontally ' +
  'distribute-vertically bring-to-front bring-forward send-backward send-to-back group lock';
/** To tell that these do not apply takes a look at every selected item. The context menu always has them. */
const RARELY_ARRANGING = ' unlock ungroup reset-route';
const LARGE_SELECTION = 5000;

export function optionsOf(editor: Editor, kind: 'shape' | 'line'): Option[] {
  const { shapes, lineTypes } = editor.diagram.library;
  const all = kind === 'shape' ? shapes.all().filter(({ tool }) => tool) : lineTypes.all();
  return all.map(({ name, displayName }) => [name, editor.text(`${kind}.${name}`, displayName)]);
}

function labelField({ text, typing, surface: { editor } }: Shell, { id, label }: ItemRecord): TemplateResult {
  const changesOf = ({ target }: Event): object => ({ label: (target as HTMLTextAreaElement).value });
  const input = (event: Event): void => typing({ id, changes: changesOf(event) });
  const change = (event: Event): unknown => editor.edit(() => editor.diagram.update(id, changesOf(event)));
  return field(
    text('inspector.label', 'Label'),
    html`<textarea dir="auto" rows="1" .value=${label} @input=${input} @change=${change}></textarea>`,
  );
}

function shapeField({ text, surface: { editor } }: Shell, node: NodeRecord): TemplateResult {
  const options = optionsOf(editor, 'shape').sort((a, b) => a[1].localeCompare(b[1]));
  return select(text('inspector.shape', 'Shape'), node.shape, options, (shape) =>
    editTargets(editor, (item) => isNode(item) && { shape }),
  );
}

function lineFields({ text, surface: { editor } }: Shell, connection: ConnectionRecord): TemplateResult[] {
  const arrows: Option[] = [
    ['', text('arrow.default', 'As the line type')],
    ...[...new Set(['none', ...arrowheadNames()])].map((name): Option => [name, text(`arrow.${name}`, asWords(name))]),
  ];
  const arrow = (key: 'startArrow' | 'endArrow', label: string): TemplateResult =>
    select(label, connection.style[key] ?? '', arrows, (name) => restyle(editor, { [key]: name }, isConnection));
  return [
    select(text('inspector.line-type', 'Line type'), connection.lineType, optionsOf(editor, 'line'), (lineType) =>
      editTargets(editor, (item) => isConnection(item) && { lineType }),
    ),
    arrow('startArrow', text('inspector.start-arrow', 'Start')),
    arrow('endArrow', text('inspector.end-arrow', 'End')),
  ];
}

function placeFields({ text, surface: { editor } }: Shell, node: NodeRecord): TemplateResult {
  const { diagram } = editor;
  const { id, x, y, width, height, rotation } = node;
  const entry = (
    key: string,
    english: string,
    value: number,
    edit: (value: number) => void,
    min?: number,
  ): TemplateResult =>
    field(
      text(`inspector.${key}`, english),
      number(value, (entered) => editor.edit(() => edit(entered)), min),
    );
  const resize = (size: object): void => resizeNodes(editor, [node], node, { ...node, ...size });
  return html`<div class="pair">
    ${
      editor.has('move')
        ? [
            entry('x', 'X', x, (to) => moveItems(diagram, [id], to - x, 0)),
            entry('y', 'Y', y, (to) => moveItems(diagram, [id], 0, to - y)),
          ]
        : ''
    }
    ${
      editor.has('resize') && allowedFor(diagram, [node], 'resizable')
        ? [
            entry('width', 'Width', width, (to) => resize({ width: to }), 1),
            entry('height', 'Height', height, (to) => resize({ height: to }), 1),
          ]
        : ''
    }
    ${editor.has('rotate') && allowedFor(diagram, [node], 'rotatable') ? entry('rotation', 'Angle', rotation, (to) => rotateNodes(editor, [node], centreOf(node), to - rotation)) : ''}
  </div>`;
}

/** The panel for the selection. `arrange` shows the commands that apply to it. */
export function inspector(shell: Shell, arrange: DiagramToolbarElement): unknown {
  const { text } = shell;
  const { editor } = shell.surface;
  const sample: ItemRecord[] = [];
  for (const item of targetsOf(editor)) if (sample.push(item) === SAMPLE_SIZE) break;
  const node = sample.find(isNode);
  const connection = sample.find(isConnection);
  const first = node ?? connection;
  const sole = editor.sole === first ? first : undefined;
  const count = editor.selection.size;
  const title = !sole
    ? text('inspector.selected', 'Selected: {count}', { count })
    : node
      ? text('inspector.node', 'Node')
      : text('inspector.connection', 'Connection');
  arrange.commands = (count < LARGE_SELECTION ? ARRANGING + RARELY_ARRANGING : ARRANGING)
    .split(' ')
    .filter((name) => shell.surface.commands.isEnabled(name))
    .join(' ');
  // New fields for a new selection, so that nothing half typed carries over.
  return keyed(
    editor.selection,
    html`<fieldset
      ?disabled=${editor.settings.readonly}
      @change=${() => shell.typing()}
      @focusout=${() => shell.typing()}
    >
      ${section(title, [
        first ? '' : html`<p>${text('inspector.locked', 'Unlock the selection to change it.')}</p>`,
        sole && editor.has('labels') ? labelField(shell, sole) : '',
        node && shapeField(shell, node),
        sole && (node?.shape === 'Image' || sole.style.image) ? pictureButton(shell, sole) : '',
        connection && lineFields(shell, connection),
      ])}
      ${first && styleSections(shell, first, node)} ${sole && dataSection(shell, sole)}
      ${editor.settings.readonly ? '' : section(text('inspector.arrange', 'Arrange'), [arrange, isNode(sole) ? placeFields(shell, sole) : ''])}
    </fieldset>`,
  );
}
