'use strict';
const lz4 = require('lz4-wasm-nodejs');
const { serve } = require('../protocol');
const { withSize, withoutSize } = require('./size_prefix');

serve({
  name: `lz4-wasm-nodejs ${require('lz4-wasm-nodejs/package.json').version}`,
  capabilities: { 'lz4-block': 'decode encode' },
  decode: (request) => lz4.decompress(withSize(request)),
  encode: ({ input }) => withoutSize(lz4.compress(input)),
});
