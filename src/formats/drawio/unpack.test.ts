import assert from 'node:assert/strict';
import { it } from 'node:test';
import { deflateRawSync } from 'node:zlib';
import { importDrawio } from './index.js';

it('names the version of Node that a compressed file needs, where it is older', async (t) => {
  const page = deflateRawSync(encodeURIComponent('<mxGraphModel><root/></mxGraphModel>')).toString('base64');
  const { DecompressionStream } = globalThis;
  t.after(() => void Object.assign(globalThis, { DecompressionStream }));
  globalThis.DecompressionStream = function () {
    throw new TypeError("The argument 'format' is invalid.");
  };
  await assert.rejects(importDrawio(`<mxfile><diagram>${page}</diagram></mxfile>`), {
    name: 'DiagramError',
    message: /Node 20\.12/,
  });
});
