'use strict';
const { finished } = require('node:stream/promises');
const zlib = require('node:zlib');
const { Output, OutputFull, Unfinished, calls, needsStream, serve } = require('./protocol');
const { declared, flushModes, settingsOf } = require('./zlib_settings');

/** @typedef {import('./protocol').Request} Request @typedef {import('./protocol').Result} Result */

const decoders = {
  deflate: [zlib.inflateRawSync, zlib.createInflateRaw],
  zlib: [zlib.inflateSync, zlib.createInflate],
  gzip: [zlib.gunzipSync, zlib.createGunzip],
};
const encoders = {
  deflate: [zlib.deflateRawSync, zlib.createDeflateRaw],
  zlib: [zlib.deflateSync, zlib.createDeflate],
  gzip: [zlib.gzipSync, zlib.createGzip],
};

/** Makes each call once the one before it is complete.
 * @param {zlib.Deflate} stream @param {Request} request @param {number} strategy
 * @returns {Promise<Result>} */
async function runStream(stream, request, strategy) {
  const output = new Output(request);
  const take = () => {
    try {
      for (let chunk; (chunk = stream.read()) !== null; ) output.add(chunk);
    } catch (full) {
      stream.destroy(full);
    }
  };
  const makeCalls = async () => {
    for (const call of calls(request)) {
      await new Promise((done) => {
        if (call.kind === 'write') stream.write(call.chunk, done);
        else if (call.kind === 'finish') stream.end(call.chunk, done);
        else if (call.kind === 'level') stream.params(call.level, strategy, done);
        else if (call.kind === 'pause') done();
        else stream.flush(flushModes[call.kind], done);
      });
      if (stream.destroyed) return;
      take();
      output.note(call);
    }
  };
  stream.on('readable', take);
  await Promise.all([finished(stream), makeCalls()]);
  return { ...output.result(), consumed: stream.bytesWritten };
}

/** @param {typeof decoders} coders @param {Request} request @returns {Promise<Result>} */
async function run(coders, request) {
  const [inOneCall, createStream] = coders[request.codec];
  const settings = settingsOf(request);
  try {
    if (needsStream(request)) {
      return await runStream(createStream(settings), request, settings.strategy);
    }
    const maxOutputLength = request.limit + 1;
    const { buffer, engine } = inOneCall(request.input, { ...settings, maxOutputLength, info: true });
    return { output: buffer, consumed: engine.bytesWritten };
  } catch (error) {
    if (error.code === 'ERR_BUFFER_TOO_LARGE') throw new OutputFull();
    throw error.code === 'Z_BUF_ERROR' ? new Unfinished(error.message) : error;
  }
}

const all = `decode encode input-chunks chunk-lists unfinished pause flush ${declared}`;
const unlessGzip = `${all} consumed dictionary steps=sync,full,level,finish`;

serve({
  name: `Node ${process.versions.node} zlib`,
  capabilities: { deflate: unlessGzip, zlib: unlessGzip, gzip: `${all} steps=sync,full,finish` },
  decode: (request) => run(decoders, request),
  encode: (request) => run(encoders, request),
});
