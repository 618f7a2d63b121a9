'use strict';
const zlib = require('node:zlib');
const { serve } = require('./protocol');

const decoders = { deflate: zlib.inflateRawSync, zlib: zlib.inflateSync, gzip: zlib.gunzipSync };
const encoders = { deflate: zlib.deflateRawSync, zlib: zlib.deflateSync, gzip: zlib.gzipSync };
const all = 'decode encode levels=1,6,9';

serve({
  name: `Node ${process.versions.node} zlib`,
  capabilities: { deflate: `${all} dictionary`, zlib: `${all} dictionary`, gzip: all },
  decode: ({ codec, input, options }) => decoders[codec](input, options),
  encode: ({ codec, input, options }) => encoders[codec](input, options),
});
