import { Diagram } from '../model/diagram.js';
import { diagramFromJson } from '../model/document.js';
import type { ReadOptions } from '../model/load.js';
import { parseJson, placeInJson } from './json/parse.js';
import { decodeText, type FileInput } from './text/decode.js';
import { DiagramXmlSerializer } from './xml/serializer.js';

/** Reads a diagram from our XML or JSON, whichever the content is. Throws a `DiagramError` that names the cause. */
export function readDiagram(input: FileInput, options: ReadOptions = {}): Diagram {
  const text = decodeText(input);
  if (!/^\s*[{[/]/.test(text)) return new DiagramXmlSerializer(options).deserialize(text);
  return diagramFromJson(new Diagram(), parseJson(text), options, (path) => placeInJson(text, path));
}
