'use strict';
// The encoder settings that Node's zlib and pako both take over from zlib.

const { constants } = require('node:zlib');

const strategies = {
  default: constants.Z_DEFAULT_STRATEGY,
  filtered: constants.Z_FILTERED,
  'huffman-only': constants.Z_HUFFMAN_ONLY,
  rle: constants.Z_RLE,
  fixed: constants.Z_FIXED,
};

exports.flushModes = { sync: constants.Z_SYNC_FLUSH, full: constants.Z_FULL_FLUSH };

exports.declared = 'window-bits levels=0,1,2,3,4,5,6,7,8,9 option:mem-level=8,1,2,3,4,5,6,7,9 '
  + `option:strategy=${Object.keys(strategies)} option:chunk-size=16384,64,1001`;

/** @param {import('./protocol').Request} request @returns {import('node:zlib').ZlibOptions} */
exports.settingsOf = ({ fields, options }) => ({
  ...options,
  windowBits: Number(fields['window-bits'] ?? 15),
  memLevel: Number(fields['option:mem-level'] ?? 8),
  strategy: strategies[fields['option:strategy'] ?? 'default'],
  chunkSize: Number(fields['option:chunk-size'] ?? 16384),
});
