'use strict';
// An argument names another installed release, from 0.8.3 on, such as fflate-0.8.3.
const library = process.argv[2] ?? 'fflate';
const fflate = require(library);
const { Output, Unfinished, calls, needsStream, serve } = require('./protocol');

/** @typedef {import('./protocol').Request} Request @typedef {import('./protocol').Result} Result */

// A function for one call, and a class for several. gunzipSync() is left out: it reads one member.
const decoders = {
  deflate: [fflate.inflateSync, fflate.Inflate],
  zlib: [fflate.unzlibSync, fflate.Unzlib],
  gzip: [null, fflate.Gunzip],
};
const encoders = {
  deflate: [fflate.deflateSync, fflate.Deflate],
  zlib: [fflate.zlibSync, fflate.Zlib],
  gzip: [fflate.gzipSync, fflate.Gzip],
};

/** @param {typeof decoders} coders @param {Request} request @returns {Uint8Array | Result} */
function run(coders, request) {
  const [inOneCall, Stream] = coders[request.codec];
  const mem = request.fields['option:mem'] ?? 'auto';
  const options = { ...request.options, ...(mem !== 'auto' && { mem: Number(mem) }) };
  if (inOneCall && !needsStream(request)) return inOneCall(request.input, options);
  const output = new Output(request);
  const stream = new Stream(options, (chunk) => output.add(chunk));
  for (const call of calls(request)) {
    if (call.kind === 'sync') stream.flush(true);
    else if (call.kind !== 'pause') stream.push(call.chunk, call.kind === 'finish');
    output.note(call);
  }
  return output.result();
}

/** @param {Request} request @returns {Uint8Array | Result} */
function decode(request) {
  try {
    return run(decoders, request);
  } catch (error) {
    throw error.code === fflate.FlateErrorCode.UnexpectedEOF ? new Unfinished(error.message) : error;
  }
}

const all = 'decode encode input-chunks chunk-lists unfinished pause flush steps=sync,finish '
  + 'levels=0,1,2,3,4,5,6,7,8,9 option:mem=auto,0,4,8';

serve({
  name: `fflate ${require(`${library}/package.json`).version}`,
  capabilities: { deflate: `${all} dictionary`, zlib: `${all} dictionary`, gzip: all },
  decode,
  encode: (request) => run(encoders, request),
});
