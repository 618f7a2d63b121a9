'use strict';
const lz4 = require('lz4js');
const { OutputFull, outputBuffer, serve } = require('../protocol');

/** @typedef {import('../protocol').Request} Request */

/** @param {Request} request @returns {Uint8Array} */
function decodeBlock(request) {
  const output = outputBuffer(request);
  const size = lz4.decompressBlock(request.input, output, 0, request.input.length, 0);
  if (size > output.length) throw new OutputFull();
  return output.subarray(0, size);
}

// Its block encoder writes nothing for data without a match, and leaves that to a stored block. So
// it is tried inside frames only.
serve({
  name: `lz4js ${require('lz4js/package.json').version}`,
  capabilities: { lz4: 'decode encode', 'lz4-block': 'decode marker exact-output' },
  decode: (request) => (request.codec === 'lz4' ? lz4.decompress(request.input) : decodeBlock(request)),
  encode: ({ input }) => lz4.compress(input),
});
