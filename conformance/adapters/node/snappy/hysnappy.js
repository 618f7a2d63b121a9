'use strict';
const { OutputFull, serve } = require('../protocol');

/**
 * The library has to be told the data's size, which Parquet keeps outside the stream. Here it is the
 * low 32 bits of the stream's leading number. Whether that number is valid is left to the library.
 * @param {Uint8Array} stream @returns {number}
 */
function declaredSize(stream) {
  let size = 0;
  for (const [place, byte] of stream.subarray(0, 5).entries()) {
    size |= (byte & 0x7f) << (7 * place);
    if (byte < 0x80) break;
  }
  return size >>> 0;
}

import('hysnappy').then(({ snappyCompress, snappyUncompress }) => serve({
  name: `hysnappy ${require('./package.json').dependencies.hysnappy}`,
  capabilities: { snappy: 'decode encode' },
  decode({ input, limit }) {
    const size = declaredSize(input);
    if (size > limit) throw new OutputFull();
    return snappyUncompress(input, size);
  },
  encode: ({ input }) => snappyCompress(input),
}));
