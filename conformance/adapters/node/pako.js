'use strict';
const pako = require('pako');
const { pushChunks, serve } = require('./protocol');

const framings = { deflate: { raw: true }, zlib: { windowBits: 15 }, gzip: { windowBits: 31 } };
const all = 'decode encode input-chunks levels=1,6,9';

/** @param {typeof pako.Inflate | typeof pako.Deflate} Coder
 * @param {import('./protocol').Request} request @returns {Uint8Array} */
function run(Coder, request) {
  const coder = new Coder({ ...framings[request.codec], ...request.options });
  pushChunks(request, (chunk, isLast) => {
    // In gzip more may follow the end of a member, so input that is left unread is a refusal.
    if (coder.ended && !coder.err && request.codec === 'gzip' && chunk.length > 0) {
      throw new Error('it has ended, and takes no more input');
    }
    coder.push(chunk, isLast);
  });
  if (coder.err || !coder.ended) throw new Error(coder.msg || 'the stream has not ended');
  return coder.result;
}

serve({
  name: `pako ${require('pako/package.json').version}`,
  capabilities: { deflate: `${all} dictionary`, zlib: `${all} dictionary`, gzip: all },
  decode: (request) => run(pako.Inflate, request),
  encode: (request) => run(pako.Deflate, request),
});
