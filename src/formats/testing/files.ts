import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { open, stateOf } from '../../model/testing/check.js';
import { versionOneSample } from '../../model/testing/samples.js';

export const XML = readFileSync(new URL('../fixtures/version-1.xml', import.meta.url), 'utf8');
export const JSON_TEXT = readFileSync(new URL('../fixtures/version-1.json', import.meta.url), 'utf8');

/** A file whose items start on line 2. */
export function xmlWith(items: string): string {
  return `<diagram xmlns="urn:diagram-surface" version="1">\n${items}\n</diagram>`;
}

export function assertIsSample(input: string | Uint8Array): void {
  const { diagram, warnings } = open(input);
  assert.deepEqual([stateOf(diagram), warnings], [stateOf(versionOneSample()), []]);
}
