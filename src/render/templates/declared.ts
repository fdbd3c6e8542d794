import { libraryOf, type Library, type Scope } from '../../library/library.js';
import { defineLineType } from '../../library/lines/define.js';
import type { LineTypeDefinition } from '../../library/lines/types.js';
import { NODE_TYPE_FIELDS } from '../../library/nodes/compile.js';
import { defineNodeType } from '../../library/nodes/define.js';
import type { NodeTypeDefinition } from '../../library/nodes/types.js';
import { inDefinition } from '../../library/shapes/check.js';
import { SHAPE_FIELDS } from '../../library/shapes/compile.js';
import { defineShape } from '../../library/shapes/define.js';
import type { ShapeDefinition } from '../../library/shapes/types.js';
import { fieldsOf } from './attributes.js';
import { copyOfContent } from './html-template.js';
import { shapeFromSvg } from './svg-shape.js';

const LINE_TYPE_FIELDS = [
  'displayName',
  'extends',
  'pathFinder',
  'corner',
  'cornerRadius',
  'dash',
  'startArrow',
  'endArrow',
  'rules',
];

/** For each library, what each template held when it was last read. */
const lastRead = new WeakMap<Library, WeakMap<HTMLTemplateElement, HTMLTemplateElement>>();

function readShape(element: HTMLTemplateElement, name: string): ShapeDefinition {
  return inDefinition('Shape', { name }, () => {
    const svg = copyOfContent(element).querySelector('svg');
    const stated = fieldsOf(element, Object.keys(SHAPE_FIELDS));
    return { ...(svg && shapeFromSvg(svg)), ...stated, name };
  });
}

/** The markup of a type's template: under `inner`, or with `data-whole` in place of the whole item. */
function markupOf(element: HTMLTemplateElement, inner: 'content' | 'caption'): Record<string, HTMLTemplateElement> {
  // A copy, so that a changed template counts as a new one.
  const markup = document.createElement('template');
  markup.content.append(copyOfContent(element));
  const dialog = markup.content.querySelector<HTMLTemplateElement>('template[data-dialog]');
  dialog?.remove();
  const empty = markup.content.childElementCount === 0 && !markup.content.textContent?.trim();
  return { ...(dialog && { dialog }), ...(!empty && { ['whole' in element.dataset ? 'template' : inner]: markup }) };
}

function define(element: HTMLTemplateElement, diagram: Scope | undefined): void {
  const { nodeType, lineType, shape = '' } = element.dataset;
  const read = (kind: string, name: string, fields: string[], inner: 'content' | 'caption'): unknown =>
    inDefinition(kind, { name }, () => ({ ...fieldsOf(element, fields), ...markupOf(element, inner), name }));
  // On a node type, data-shape and data-line-type are fields.
  if (nodeType !== undefined) {
    defineNodeType(
      read('Node type', nodeType, Object.keys(NODE_TYPE_FIELDS), 'content') as NodeTypeDefinition,
      diagram,
    );
  } else if (lineType !== undefined) {
    defineLineType(read('Line type', lineType, LINE_TYPE_FIELDS, 'caption') as LineTypeDefinition, diagram);
  } else defineShape(readShape(element, shape), diagram);
}

/**
 * Defines what the `<template data-shape>`, `<template data-node-type>` and `<template data-line-type>` elements under
 * a root declare, skipping those that are as they were last time. One that is wrong does not stop the others.
 */
export function defineFromTemplates(
  root: ParentNode,
  diagram: Scope | undefined,
  onError: (error: unknown) => void,
): void {
  const library = libraryOf(diagram);
  const seen = lastRead.get(library) ?? new WeakMap<HTMLTemplateElement, HTMLTemplateElement>();
  lastRead.set(library, seen);
  for (const element of root.querySelectorAll<HTMLTemplateElement>(
    'template:is([data-shape],[data-node-type],[data-line-type])',
  )) {
    // A surface's own templates belong to its diagram alone.
    if (!diagram && element.parentElement?.localName.endsWith('diagram-surface')) continue;
    const before = seen.get(element);
    if (before?.isEqualNode(element) && before.content.isEqualNode(element.content)) continue;
    seen.set(element, element.cloneNode(true) as HTMLTemplateElement);
    try {
      define(element, diagram);
    } catch (error) {
      onError(error);
    }
  }
}
