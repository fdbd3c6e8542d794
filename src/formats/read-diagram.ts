import { Diagram } from '../model/diagram.js';
import { readJson } from '../model/json-reader.js';
import { Reading, type ReadOptions } from '../model/load.js';
import { carrying } from '../model/page-list.js';
import type { Page } from '../model/pages.js';
import { atOnce, inSlices, part, type ProgressOptions, type Steps } from '../model/steps.js';
import { parseJsonInSteps, placeInJson } from './json/parse.js';
import { decodeInSteps, type FileInput } from './text/decode.js';
import { DiagramXmlSerializer } from './xml/serializer.js';

/** The steps of reading our XML or JSON, whichever the content is. */
export function* readOwnFormat(
  input: FileInput,
  reading: Reading,
  serializer = new DiagramXmlSerializer(),
): Steps<{ pages: Page[]; format: 'xml' | 'json' }> {
  const text = yield* part(0, 0.02, decodeInSteps(input));
  if (!/^\s*[{[/]/.test(text))
    return { pages: yield* part(0.02, 1, serializer.readInSteps(text, reading)), format: 'xml' };
  const json = yield* part(0.02, 0.5, parseJsonInSteps(text));
  const placeOf = (...path: (string | number)[]): ReturnType<typeof placeInJson> => placeInJson(text, path);
  const pages = readJson(json, () => new Diagram(), reading, placeOf);
  return { pages: yield* part(0.5, 1, pages), format: 'json' };
}

/**
 * Reads a diagram from our XML or JSON, whichever the content is. Throws a `DiagramError` that names the cause.
 * Of several pages it gives the first, which carries the others: see `splitPages`.
 */
export function readDiagram(input: FileInput, options: ReadOptions = {}): Diagram {
  const reading = new Reading();
  const { pages } = atOnce(readOwnFormat(input, reading));
  reading.tell(options);
  return carrying(pages);
}

/** As `readDiagram`, but in short slices, so that the page stays responsive and the reading can be cancelled. */
export async function readDiagramAsync(
  input: FileInput,
  options: ReadOptions & ProgressOptions = {},
): Promise<Diagram> {
  const reading = new Reading();
  const { pages } = await inSlices(readOwnFormat(input, reading), options);
  reading.tell(options);
  return carrying(pages);
}
