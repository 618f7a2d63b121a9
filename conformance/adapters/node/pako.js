'use strict';
const pako = require('pako');
const { pushChunks, serve } = require('./protocol');

const windowBits = { deflate: -15, zlib: 15, gzip: 31 };
const all = 'decode encode input-chunks levels=1,6,9';

/** @param {typeof pako.Inflate | typeof pako.Deflate} Coder
 * @param {import('./protocol').Request} request @returns {Uint8Array} */
function run(Coder, request) {
  const coder = new Coder({ windowBits: windowBits[request.codec], ...request.options });
  pushChunks(request, (chunk, isLast) => coder.push(chunk, isLast));
  if (coder.err || !coder.ended) throw new Error(coder.msg || 'the stream has not ended');
  return coder.result;
}

serve({
  name: `pako ${require('pako/package.json').version}`,
  capabilities: { deflate: `${all} dictionary`, zlib: `${all} dictionary`, gzip: all },
  decode: (request) => run(pako.Inflate, request),
  encode: (request) => run(pako.Deflate, request),
});
