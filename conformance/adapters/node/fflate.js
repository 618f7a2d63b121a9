'use strict';
const fflate = require('fflate');
const { serve } = require('./protocol');

const decoders = { deflate: fflate.inflateSync, zlib: fflate.unzlibSync, gzip: fflate.gunzipSync };
const encoders = { deflate: fflate.deflateSync, zlib: fflate.zlibSync, gzip: fflate.gzipSync };
const all = 'decode encode levels=0,1,6,9';

serve({
  name: `fflate ${require('fflate/package.json').version}`,
  capabilities: {
    deflate: `${all} dictionary`,
    zlib: `${all} dictionary`,
    gzip: `${all} single-member`,
  },
  decode: ({ codec, input, options }) => decoders[codec](input, options),
  encode: ({ codec, input, options }) => encoders[codec](input, options),
});
