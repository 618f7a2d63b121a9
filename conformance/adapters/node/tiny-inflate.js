'use strict';
const inflate = require('tiny-inflate');
const { serve } = require('./protocol');

serve({
  name: `tiny-inflate ${require('tiny-inflate/package.json').version}`,
  capabilities: { deflate: 'decode' },
  // It drops what does not fit, so one spare byte shows that the limit is passed.
  decode: ({ input, limit }) => inflate(input, new Uint8Array(limit + 1)),
});
