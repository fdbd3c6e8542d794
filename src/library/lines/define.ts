import { flattenPath, parsePath, pathToString } from '../../geometry/path.js';
import { enclose } from '../../geometry/rect.js';
import { libraryOf, type Scope } from '../library.js';
import { checkRules } from '../rules.js';
import {
  between,
  displayNameOf,
  expecting,
  fields,
  flag,
  inDefinition,
  isRecord,
  name,
  oneOf,
  text,
  type Check,
} from '../shapes/check.js';
import { PAINT_FIELDS } from '../shapes/paint.js';
import { arrowheadNames } from './arrowheads.js';
import { allLineTypeNames, builtInLineType } from './built-in.js';
import type { Arrowhead, LineType, LineTypeDefinition } from './types.js';

const isFunction = (value: unknown): boolean => typeof value === 'function';

const pathData: Check = (value) => {
  text(value);
  parsePath(value as string);
};

const arrowhead: Check = (value) =>
  (isRecord(value) ? fields({ d: pathData, filled: flag, inset: between(0, 1000) }, 'd') : oneOf(arrowheadNames()))(
    value,
  );

function check(definition: unknown): void {
  const template = expecting(
    'a <template>, a function or an object with mount',
    (value) => isFunction(value) || (isRecord(value) && (isFunction(value.mount) || isFunction(value.cloneNode))),
  );
  const checks: Record<keyof LineTypeDefinition, Check> = {
    name,
    displayName: text,
    extends: oneOf(allLineTypeNames()),
    pathFinder: (value) => isFunction(value) || oneOf(['straight', 'elbow', 'curved'])(value),
    corner: oneOf(['sharp', 'rounded', 'bevelled']),
    cornerRadius: between(0, 1000),
    dash: PAINT_FIELDS.dash,
    startArrow: arrowhead,
    endArrow: arrowhead,
    rules: checkRules,
    caption: template,
    template,
    toSvg: expecting('a function', isFunction),
  };
  fields(checks, 'name')(definition);
}

function compileArrowhead(head: string | Arrowhead): LineType['endArrow'] {
  if (typeof head === 'string') return head;
  const path = parsePath(head.d);
  const inset = head.inset ?? Math.max(0, -(enclose(flattenPath(path).flat())?.x ?? 0));
  return { d: pathToString(path), filled: head.filled ?? true, inset };
}

/** Throws an error that names the line type, the field and the position of a mistake. */
export function compileLineType(source: LineTypeDefinition): LineType {
  inDefinition('Line type', source, () => check(source));
  const definition = Object.fromEntries(Object.entries(source).filter(([, value]) => value !== undefined));
  const merged = { ...builtInLineType(source.extends ?? 'Elbow')!, ...definition };
  return {
    ...merged,
    displayName: source.displayName ?? displayNameOf(source.name),
    startArrow: compileArrowhead(merged.startArrow),
    endArrow: compileArrowhead(merged.endArrow),
    definition: { ...definition, name: source.name },
  };
}

/** Adds or replaces a line type, for every diagram or for the one given. Connections that use it are redrawn. */
export function defineLineType(definition: LineTypeDefinition, diagram?: Scope): void {
  libraryOf(diagram).lineTypes.set(compileLineType(definition));
}

/** The built-in line types and your own, with those of the diagram if one is given. */
export function listLineTypes(diagram?: Scope): LineType[] {
  return libraryOf(diagram).lineTypes.all();
}
