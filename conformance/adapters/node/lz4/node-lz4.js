'use strict';
// The adapter for the JavaScript build of the package lz4, which needs no compiler.
const fs = require('node:fs');
const vm = require('node:vm');
const { OutputFull, outputBuffer, serve } = require('../protocol');

/** @typedef {import('../protocol').Request} Request */

// That build is a script for a web page. It defines a global `require`, and has its own Buffer.
vm.runInThisContext(fs.readFileSync(require.resolve('lz4/build/lz4.js'), 'utf8'));
const lz4 = globalThis.require('lz4');
const PageBuffer = globalThis.require('buffer').Buffer;

/** @param {Request} request @returns {Uint8Array} */
function decode(request) {
  const input = PageBuffer.from(request.input.buffer);
  if (request.codec === 'lz4') return lz4.decode(input);
  const output = PageBuffer.from(outputBuffer(request).buffer);
  const size = lz4.decodeBlock(input, output);
  if (size < 0) throw new Error('bad data');
  if (size > output.length) throw new OutputFull();
  return output.slice(0, size);
}

// Its block encoder writes nothing for data that does not compress, so it is tried inside frames.
serve({
  name: `node-lz4 ${require('lz4/package.json').version}`,
  capabilities: {
    lz4: 'decode encode option:block-checksum=off,on',
    'lz4-block': 'decode marker exact-output',
  },
  decode,
  encode: ({ input, fields }) => lz4.encode(PageBuffer.from(input.buffer), {
    blockMaxSize: 65536,
    blockChecksum: fields['option:block-checksum'] === 'on',
  }),
});
