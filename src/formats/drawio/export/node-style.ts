import { mix } from '../../../drawing/color.js';
import { nodeLookOf } from '../../../drawing/item-look.js';
import type { Look, Looks } from '../../../drawing/look.js';
import { colorOf, drawNode, type NodeDrawing } from '../../../drawing/node-drawing.js';
import { textBoxOf } from '../../../model/text-room.js';
import { tidy } from '../../../geometry/point.js';
import type { Library } from '../../../library/library.js';
import { builtInShape } from '../../../library/shapes/built-in.js';
import { layoutOf, localPointsOf } from '../../../model/node-geometry.js';
import { rowLayoutOf } from '../../../model/row-layout.js';
import type { NodeRecord } from '../../../records/records.js';
import type { StyleKeys } from '../cell-style.js';
import { changedKeys, fontGroups, percentOf, plainColor, strokeGroups, type KeyGroup } from './look-keys.js';
import { listKeysOf } from './rows.js';
import { equivalentOf, NO_SHAPE } from './shape-keys.js';
import { stencilOf } from './stencil.js';

const PLACEMENTS = new Map<unknown, StyleKeys>([
  ['above', { verticalLabelPosition: 'top', verticalAlign: 'bottom' }],
  ['below', { verticalLabelPosition: 'bottom', verticalAlign: 'top' }],
  ['left', { labelPosition: 'left', align: 'right' }],
  ['right', { labelPosition: 'right', align: 'left' }],
]);
/** A shape is measured at no more than this size. draw.io stretches it to the cell. */
const LARGEST = 1e5;
/** Shapes for which draw.io keeps the label within margins of its own. */
const HAS_MARGINS = /^(swimlane|process)$/;

/** A picture's address as a style can hold it: a semicolon would end the value. */
export function imageValueOf(image: string): string {
  const [head, type, parameters] = /^data:([^;,]*)([^,]*),/i.exec(image) ?? [];
  if (!head) return image.replaceAll(';', '%3B');
  const data = image.slice(head.length);
  if (/;base64$/i.test(parameters)) return `data:${type},${data}`;
  const bytes = Array.from(new TextEncoder().encode(data), (byte) => String.fromCharCode(byte)).join('');
  return `data:${type},${btoa(bytes.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))))}`;
}

function shapeKeysOf(node: NodeRecord, drawing: NodeDrawing, look: Look, library: Library, looks: Looks): StyleKeys {
  const rows = rowLayoutOf(node, library);
  if (rows) return listKeysOf(rows);
  if (drawing.image) return { shape: 'image' };
  // A shape from one of draw.io's own stencil libraries.
  if (/^mxgraph\.[\w.]+$/.test(node.shape)) return { shape: node.shape };
  const isBuiltIn = library.shapes.get(node.shape) === builtInShape(node.shape);
  const equivalent = isBuiltIn ? equivalentOf(node, layoutOf(node, library)) : undefined;
  if (equivalent || drawing.paths.length === 0) return equivalent ?? {};
  return {
    shape: stencilOf(drawing.paths, localPointsOf(node, library), node, (paint) => colorOf(paint, look, looks)),
  };
}

function spacingOf(node: NodeRecord, library: Library, verticalAlign: string): StyleKeys {
  const { x, y, width, height } = textBoxOf(node, library);
  // draw.io adds a little of its own above or below.
  const top = y - (verticalAlign === 'top' ? 5 : 0);
  const bottom = node.height - y - height - (verticalAlign === 'bottom' ? 1 : 0);
  const [spacingLeft, spacingTop, spacingRight, spacingBottom] = [x, top, node.width - x - width, bottom].map(tidy);
  return { spacing: 0, spacingLeft, spacingTop, spacingRight, spacingBottom };
}

function labelGroups(node: NodeRecord, { room }: NodeDrawing, shape: string, library: Library): KeyGroup[] {
  const { labelPlacement, textRotation, wrap } = node.style;
  const verticalAlign = room.alignY === 0 ? 'top' : room.alignY === 1 ? 'bottom' : 'middle';
  const isIcon = library.shapes.get(node.shape)?.definition.icon && room.y >= node.height;
  const placement = PLACEMENTS.get(labelPlacement ?? (isIcon && 'below'));
  const inside = { labelPosition: 'center', verticalLabelPosition: 'middle' };
  const turned = {
    horizontal: textRotation === -90 ? 0 : undefined,
    textDirection: textRotation === 90 ? 'vertical-lr' : undefined,
  };
  const hasSpacing = !placement && !textRotation && !HAS_MARGINS.test(shape);
  return [
    ['labelPlacement textAlign verticalAlign', { ...inside, align: room.textAlign, verticalAlign, ...placement }],
    ['wrap', { whiteSpace: wrap === false || placement ? undefined : 'wrap' }],
    ['textRotation', shape === 'swimlane' ? {} : turned],
    // An imported margin follows from the cell's spacing, so that is written only with a new shape.
    ['', hasSpacing ? spacingOf(node, library, verticalAlign) : {}],
  ];
}

function fillGroup(node: NodeRecord, look: Look, shape: string, isNew: boolean, looks: Looks): KeyGroup {
  const ours = 'fill fillTo fillDirection';
  if (shape === 'image') return [ours, { imageBackground: node.style.fill && plainColor(look.fill) }];
  if (shape === 'swimlane' && isNew && look.fill !== 'none') {
    const body = mix(looks.background, look.fill, 0.45);
    return [ours, { fillColor: plainColor(colorOf('shade', look, looks)), swimlaneFillColor: plainColor(body) }];
  }
  const gradient = look.fillTo
    ? {
        gradientColor: plainColor(look.fillTo),
        gradientDirection: node.style.fillDirection === 'right' ? 'east' : 'south',
      }
    : { gradientColor: 'none' };
  return [ours, { fillColor: plainColor(look.fill), fillOpacity: percentOf(look.fill), ...gradient }];
}

/** What the node's cell says as it stands: the node that importing it gives, and the `shape` in its style. */
export interface Standing {
  readonly node: NodeRecord;
  readonly shape: string;
  readonly isReshaped: boolean;
}

/** The keys to write for a node: all of them, or those that a cell that it came from lacks. */
export function nodeKeysOf(
  given: NodeRecord,
  standing: Standing | undefined,
  library: Library,
  looks: Looks,
): StyleKeys {
  const node = { ...given, width: Math.min(given.width, LARGEST), height: Math.min(given.height, LARGEST) };
  const drawing = drawNode(node, library, true);
  let look = nodeLookOf(node, drawing, looks);
  if (library.shapes.get(node.shape)?.transparent && !drawing.image) {
    const paints = drawing.paths.map(({ paint }) => paint.node);
    const used = (word: 'fill' | 'stroke'): string =>
      paints.some(({ fill, stroke }) => fill === word || stroke === word) ? look[word] : 'none';
    look = { ...look, fill: used('fill'), stroke: used('stroke') };
  }
  const isNew = !standing || standing.isReshaped;
  const form = isNew ? shapeKeysOf(node, drawing, look, library, looks) : {};
  const shape = isNew ? String(form.shape ?? '') : standing.shape;
  const { image } = drawing;
  const groups: KeyGroup[] = [
    fillGroup(node, look, shape, isNew, looks),
    ...strokeGroups(look),
    ...fontGroups(look),
    ...labelGroups(node, drawing, shape, library),
    ['flipX flipY', { flipH: Number(Boolean(node.style.flipX)), flipV: Number(Boolean(node.style.flipY)) }],
  ];
  // An icon beside a label is imported as a picture of the node's size, which is not to be written over the icon.
  if (shape === 'image' || !standing?.node.style.image || !image) {
    groups.push([
      'image imageFit',
      { image: image && imageValueOf(image), imageAspect: node.style.imageFit === 'fill' ? 0 : undefined },
    ]);
  }
  if (shape === 'image') groups.push(['stroke', { imageBorder: node.style.stroke && plainColor(look.stroke) }]);
  if (!standing) return { ...form, ...changedKeys(groups, node.style, undefined) };
  if (!isNew) return changedKeys(groups, node.style, standing.node.style);
  return Object.assign({ ...NO_SHAPE, ...form }, ...groups.map(([, keys]) => keys)) as StyleKeys;
}
