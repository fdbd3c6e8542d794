import { html, nothing, svg, type SVGTemplateResult } from 'lit';
import { templateContent } from 'lit/directives/template-content.js';
import { partsOfPoint } from '../../drawing/point-drawing.js';
import { isPort } from '../../model/node-points.js';
import type { OverlayShape } from '../../editor/extension.js';
import type { Editor } from '../../editor/editor.js';
import { framePadding, handlesOf, padded, selectionFrame, type Handle } from '../../editor/handles.js';
import { toScreen } from '../../editor/viewport.js';
import type { Point } from '../../geometry/point.js';
import { cornersOf, type Box } from '../../geometry/rect.js';
import { isNode, type NodeRecord } from '../../records/records.js';
import { localPointsOf, outlineOf } from '../../model/node-geometry.js';
import { reasonMark } from './connect-marks.js';

/** Someone else who is looking at the diagram. */
export interface Presence {
  /** Tells one person from another. */
  readonly id: string | number;
  /** Shown beside the cursor. */
  readonly name: string;
  /** A CSS colour. */
  readonly color: string;
  /** In diagram coordinates. */
  readonly cursor: Point | null;
  /** The ids that they have selected. */
  readonly selection: readonly string[];
}

/** What stands for a handle, centred on it: a `<template>`, or a function that returns an element or a Lit template. */
export type HandleTemplate = HTMLTemplateElement | ((handle: Handle) => unknown);

type TemplateOf = (kind: string) => HandleTemplate | undefined;

interface OverlayContent {
  /** The items that have elements. */
  readonly shown: Iterable<string>;
  readonly people: readonly Presence[];
  /** True leaves the handles out. */
  readonly quiet: boolean;
  readonly shapes: readonly OverlayShape[];
  readonly templateOf: TemplateOf;
}

type Drawn = SVGTemplateResult | typeof nothing;

const MOST_MARKS_PER_PERSON = 200;

function pathThrough({ viewport }: Editor, points: readonly Point[], close = ''): string {
  const places = points.map((point) => toScreen(viewport, point)).map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return places.length > 0 ? `M${places.join('L')}${close}` : '';
}

function boxPath(editor: Editor, box: Box, padding: number): string {
  return pathThrough(editor, cornersOf(padded(box, padding)), 'Z');
}

function outlinePath(editor: Editor, node: NodeRecord): string {
  return outlineOf(node, editor.diagram.library)
    .map((ring) => pathThrough(editor, ring, 'Z'))
    .join('');
}

function mark(name: string, d: string | undefined): Drawn {
  return d ? svg`<path part=${name} d=${d} />` : nothing;
}

function placed(editor: Editor, at: Point, rotation = 0): string {
  const { x, y } = toScreen(editor.viewport, at);
  return `translate(${x} ${y}) rotate(${rotation}) scale(${editor.coarse ? 1.7 : 1})`;
}

function pointMark(editor: Editor, at: Point, parts: string): Drawn {
  return svg`<circle part=${parts} r=${parts.includes(' target-point') ? 5.5 : 4} transform=${placed(editor, at)} />`;
}

function templatedMark(editor: Editor, handle: Handle, template: HandleTemplate): Drawn {
  const content = typeof template === 'function' ? template(handle) : templateContent(template);
  return svg`<foreignObject x="-100" y="-100" width="200" height="200" transform=${placed(editor, handle.at, handle.rotation)}>
    ${html`<div class="templated">${content}</div>`}</foreignObject>`;
}

function partsOfHandle({ diagram }: Editor, { id = '', name }: Handle): string {
  const node = diagram.getNode(id);
  const point = node && localPointsOf(node, diagram.library).find((each) => each.name === name);
  return point ? partsOfPoint(point, 'point') : 'point';
}

function handleMark(editor: Editor, handle: Handle, templateOf: TemplateOf): Drawn {
  const { kind, at, icon, text, rotation, width = icon ? 15 : 9, height = width } = handle;
  const template = templateOf(kind);
  if (template) return templatedMark(editor, handle, template);
  if (kind === 'border') return pointMark(editor, at, 'point border-point');
  if (kind === 'point') return pointMark(editor, at, partsOfHandle(editor, handle));
  const transform = placed(editor, at, rotation);
  return svg`<rect part="handle ${kind}-handle" x=${-width / 2} y=${-height / 2} width=${width} height=${height}
      rx=${kind === 'resize' ? 1.5 : height / 2} transform=${transform} />
    ${icon ? svg`<path class="icon ${kind}" d=${icon} transform=${transform} />` : nothing}
    ${text ? svg`<text class="on-handle" transform=${transform}>${text}</text>` : nothing}`;
}

function shapeMark(editor: Editor, { path, closed, part = '' }: OverlayShape): Drawn {
  if (typeof path !== 'string') return mark(part, pathThrough(editor, path, closed ? 'Z' : ''));
  const { x, y, zoom } = editor.viewport;
  return svg`<path part=${part} d=${path + (closed ? 'Z' : '')} vector-effect="non-scaling-stroke"
    transform="scale(${zoom}) translate(${-x} ${-y})" />`;
}

function selectionMarks(editor: Editor, shown: Iterable<string>): Drawn[] {
  const { diagram, selection, feedback, gesture, viewport } = editor;
  if (selection.size === 0) return [];
  const { nodes, frame } = selectionFrame(editor);
  const framed = !editor.settings.readonly && frame && (!gesture?.scrolls || feedback.frame) ? frame : undefined;
  const outlined = [...shown]
    .filter((id) => selection.has(id))
    .flatMap((id) => diagram.getNode(id) ?? [])
    .filter((node) => !framed || nodes.length > 1 || node !== nodes[0]);
  return [
    mark('outline', outlined.map((node) => boxPath(editor, node, 3 / viewport.zoom)).join('')),
    mark('frame', framed && boxPath(editor, framed, framePadding(editor))),
  ];
}

function targetMarks(editor: Editor, templateOf: TemplateOf): Drawn[] {
  const { target, accepting = [] } = editor.feedback;
  const template = templateOf('point');
  const points = accepting.flatMap((point): Drawn[] => [
    isPort(point) ? svg`<circle part="halo" r="10" transform=${placed(editor, point)} />` : nothing,
    template
      ? templatedMark(editor, { kind: 'point', id: point.node, name: point.name, at: point }, template)
      : pointMark(editor, point, `${partsOfPoint(point, 'point')} accepting`),
  ]);
  if (!target) return points;
  const { end, at, refusal } = target;
  const state = refusal ? ' refused' : '';
  const node = 'node' in end ? editor.diagram.getNode(end.node) : undefined;
  return [
    mark(`target${state}`, node && outlinePath(editor, node)),
    ...points,
    node && !('point' in end) ? nothing : pointMark(editor, at, `point target-point${state}`),
    reasonMark(editor),
  ];
}

function presenceMarks(editor: Editor, { name, color, cursor, selection }: Presence): Drawn {
  const { diagram, routes, viewport } = editor;
  const marks = selection.slice(0, MOST_MARKS_PER_PERSON).map((id) => {
    const item = diagram.get(id);
    return isNode(item)
      ? boxPath(editor, item, 5 / viewport.zoom)
      : pathThrough(editor, routes.routeOf(id)?.trace ?? []);
  });
  const at = cursor && toScreen(viewport, cursor);
  return svg`<g part="presence" color=${color}>
    <path class="theirs" d=${marks.join('')} />
    ${
      at
        ? svg`<g transform="translate(${at.x} ${at.y})">
            <path class="cursor" d="M0 0l4.5 15 3-6.5 6.500-3z" /><text x="14" y="26">${name}</text></g>`
        : nothing
    }</g>`;
}

/** Everything that is drawn over the items, in screen pixels so that it keeps its size at any zoom. */
export function overlayOf(editor: Editor, { shown, people, quiet, shapes, templateOf }: OverlayContent): unknown {
  const { feedback, gesture, diagram } = editor;
  const container = diagram.getNode(feedback.container ?? '');
  const idle = !quiet && !gesture?.scrolls && !gesture?.key;
  return svg`
    ${people.map((person) => presenceMarks(editor, person))}
    ${mark('target', container && outlinePath(editor, container))}
    ${selectionMarks(editor, shown)}
    ${mark('guide', feedback.guides?.map((guide) => pathThrough(editor, guide)).join(''))}
    ${mark('band', feedback.band && boxPath(editor, { ...feedback.band, rotation: 0 }, 0))}
    ${shapes.map((shape) => shapeMark(editor, shape))}
    ${targetMarks(editor, templateOf)}
    ${
      idle
        ? handlesOf(editor)
            .reverse()
            .map((handle) => handleMark(editor, handle, templateOf))
        : nothing
    }`;
}
