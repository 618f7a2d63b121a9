'use strict';
// With the argument `verify`, the decoder verifies checksums. By default it does not.
const { pipeline } = require('node:stream/promises');
const { SnappyStream, UnsnappyStream } = require('snappystream');
const { Output, serve } = require('../protocol');

const verifies = process.argv[2] === 'verify';

/** @param {import('node:stream').Transform} stream @param {import('../protocol').Request} request
 * @returns {Promise<import('../protocol').Result>} */
async function run(stream, request) {
  const output = new Output(request);
  await pipeline([Buffer.from(request.input)], stream, async (chunks) => {
    for await (const chunk of chunks) output.add(chunk);
  });
  return output.result();
}

const version = require('./package.json').dependencies.snappystream;
serve({
  name: `snappystream ${version}${verifies ? ', verifying' : ''}`,
  capabilities: { 'snappy-framed': 'decode encode' },
  decode: (request) => run(new UnsnappyStream(verifies), request),
  encode: (request) => run(new SnappyStream(), request),
});
