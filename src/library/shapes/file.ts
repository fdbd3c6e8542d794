import { DiagramError } from '../../records/error.js';
import { libraryOf, type Scope } from '../library.js';
import { compileLineType } from '../lines/define.js';
import { between, fields, inDefinition, isRecord, listOf, record, text } from './check.js';
import { compileShape } from './compile.js';
import type { ShapeDefinition } from './types.js';

/** Version 2 adds a shape's `keywords`, a path's `lineJoin` and a line type's `rules`. */
const VERSION = 2;
/** The fields that came with version 2. */
const NEWER_FIELDS = ['keywords', 'lineJoin', 'rules', 'icon', 'image', 'embed'];

interface DefinitionsFile {
  readonly category?: string;
  readonly shapes?: readonly ShapeDefinition[];
  readonly lineTypes?: readonly Parameters<typeof compileLineType>[0][];
}

/** The lowest version of the format that holds these definitions, so that older releases read what they can. */
export function versionFor(definitions: unknown): number {
  const isNewer = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    (NEWER_FIELDS.some((field) => field in value) || Object.values(value).some(isNewer));
  return isNewer(definitions) ? 2 : 1;
}

const checkFile = fields({
  $schema: text,
  version: between(1, VERSION, true),
  category: text,
  shapes: listOf(record),
  lineTypes: listOf(record),
});

/**
 * Defines what a parsed definitions file holds: `{ version, shapes, lineTypes }`, an array of shapes or one shape.
 * If any definition is wrong, none is made.
 */
export function defineFromJson(json: unknown, diagram?: Scope): void {
  const file = Array.isArray(json) ? { shapes: json } : isRecord(json) && 'name' in json ? { shapes: [json] } : json;
  if (isRecord(file) && typeof file.version === 'number' && file.version > VERSION) {
    throw new DiagramError(
      'unsupported-version',
      `The shape file has version ${file.version}; this release reads ${VERSION}.`,
    );
  }
  inDefinition('Shape file', undefined, () => checkFile(file));
  const { category, shapes = [], lineTypes = [] } = file as DefinitionsFile;
  const compiledShapes = shapes.map((shape) => compileShape({ category, ...shape }));
  const compiledLineTypes = lineTypes.map((lineType) => compileLineType(lineType));
  const library = libraryOf(diagram);
  for (const shape of compiledShapes) library.shapes.set(shape);
  for (const lineType of compiledLineTypes) library.lineTypes.set(lineType);
}
