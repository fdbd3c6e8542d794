// What to say of a file that no reader knows.
import { DiagramError } from '../records/error.js';
import { describe } from '../records/json.js';
import { nearest, suggesting } from '../records/spelling.js';
import { bytesOf, decodeText, type FileInput } from './text/decode.js';

const MERMAID_KINDS = ['flowchart', 'graph', 'stateDiagram', 'erDiagram', 'classDiagram'];
const LOOKED_AT = 2000;

function startOf(input: FileInput): string {
  try {
    return decodeText(input).trimStart().slice(0, LOOKED_AT);
  } catch {
    return String.fromCharCode(...bytesOf(input).subarray(0, 4)) === '\x89PNG' ? 'PNG' : '';
  }
}

/** Chooses between the refusals of our own reader and of draw.io's, or words one where neither is near. */
export function refusalOf(input: FileInput, ours: unknown, drawio: unknown): unknown {
  const start = startOf(input);
  const refusal = (message: string): DiagramError => new DiagramError('wrong-format', message);
  if (/<mxlibrary[\s>]/.test(start)) {
    return refusal('It is a draw.io library of saved cells. In draw.io, put them on a page and save that.');
  }
  if (start === 'PNG' || /^<[^]*?(?<=<)(svg|mxfile|mxGraphModel)[\s>]/.test(start)) return drawio;
  if (/^([<{["]|$)/.test(start)) return ours;
  const [word] = start.split(/\s/, 1);
  const hint =
    suggesting(nearest(word, MERMAID_KINDS)) ||
    (start.includes('-->') ? ' Mermaid text starts with a line such as "flowchart TD".' : '');
  return refusal(
    `The file is not XML, JSON, draw.io or Mermaid: it starts with ${describe(/.{0,20}/.exec(start)![0])}.${hint}`,
  );
}
