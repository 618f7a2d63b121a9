'use strict';
const lz4 = require('lz4-napi');
const { serve } = require('../protocol');
const { withSize, withoutSize } = require('./size_prefix');

/** @typedef {import('../protocol').Request} Request */

/** @param {Request} request @returns {Uint8Array} */
function decode(request) {
  if (request.codec === 'lz4') return lz4.decompressFrameSync(Buffer.from(request.input));
  return lz4.uncompressSync(withSize(request), request.options.dictionary);
}

/** @param {Request} request @returns {Uint8Array} */
function encode({ codec, fields, input, options: { dictionary } }) {
  const data = Buffer.from(input);
  if (codec === 'lz4-block') {
    return withoutSize(lz4.compressSync(data, dictionary && Buffer.from(dictionary)));
  }
  const checksums = fields['option:checksums'] === 'on';
  return lz4.compressFrameSync(data, { contentChecksum: checksums, blockChecksums: checksums });
}

serve({
  name: `lz4-napi ${require('./package.json').dependencies['lz4-napi']}`,
  capabilities: { lz4: 'decode encode option:checksums=off,on', 'lz4-block': 'decode encode dictionary' },
  decode,
  encode,
});
