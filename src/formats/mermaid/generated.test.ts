import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DiagramError } from '../../records/error.js';
import { ourReading, theirReading } from './testing/mermaid.js';
import { unplaced } from './testing/read.js';
import { KINDS, randomText, seeded } from './testing/texts.js';

const RUNS = Number(process.env.RUNS ?? 120);

for (const kind of KINDS) {
  test(`${kind}: whatever Mermaid accepts gives the same nodes, groups and links`, async () => {
    let compared = 0;
    for (let seed = 1; seed <= RUNS; seed++) {
      const text = randomText(kind, seed);
      const theirs = await theirReading(text).catch(() => undefined);
      if (!theirs) continue;
      assert.deepEqual(ourReading(text), theirs, text);
      compared++;
    }
    assert.ok(compared > RUNS * 0.75, `Mermaid accepted only ${compared}`);
  });

  test(`${kind}: damaged text is read, or refused with a place`, () => {
    const { next, pick, times } = seeded(7);
    for (let seed = 1; seed <= RUNS * 2; seed++) {
      let text = randomText(kind, seed);
      times(3, () => {
        const at = Math.floor(next() * text.length);
        text =
          text.slice(0, at) +
          pick(['', ...'"`[]{}()|<>&#;:%@~*\\\n \ud800', '-->', 'end']) +
          text.slice(at + pick([0, 1, 9]));
      });
      try {
        unplaced(text);
      } catch (error) {
        assert.ok(error instanceof DiagramError && error.line > 0 && error.column > 0, `${error.stack}\n${text}`);
      }
    }
  });
}
