'use strict';
const snappy = require('snappyjs');
const { serve } = require('../protocol');

serve({
  name: `snappyjs ${require('snappyjs/package.json').version}`,
  capabilities: { snappy: 'decode encode' },
  decode: ({ input, limit }) => snappy.uncompress(input, limit),
  encode: ({ input }) => snappy.compress(input),
});
