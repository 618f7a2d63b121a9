'use strict';
// An argument names another installed release, such as pako-1.0.1.
const library = process.argv[2] ?? 'pako';
const pako = require(library);
const { version } = require(`${library}/package.json`);
const { Output, Unfinished, calls, serve } = require('./protocol');
const { declared, flushModes, settingsOf } = require('./zlib_settings');

/** @typedef {import('./protocol').Request} Request @typedef {import('./protocol').Result} Result */

const decoderFramings = { deflate: { raw: true }, zlib: { windowBits: 15 }, gzip: { windowBits: 31 } };
const encoderFramings = { deflate: { raw: true }, zlib: {}, gzip: { gzip: true } };

/** @param {pako.Inflate | pako.Deflate} coder @param {Request} request @returns {Result} */
function run(coder, request) {
  const output = new Output(request);
  coder.onData = (chunk) => output.add(chunk);
  for (const call of calls(request)) {
    if (coder.ended) {
      // In gzip more may follow the end of a member, so input that is left unread is a refusal.
      if (!coder.err && request.codec === 'gzip' && call.chunk.length > 0) {
        throw new Error('it has ended, and takes no more input');
      }
    } else {
      // A decoder delivers all that it has when it is given a sync flush.
      const mode = flushModes[call.kind === 'pause' ? 'sync' : call.kind];
      coder.push(call.chunk, mode ?? call.kind === 'finish');
    }
    output.note(call);
  }
  if (coder.err === pako.Z_BUF_ERROR) throw new Unfinished(coder.msg);
  if (coder.err) throw new Error(coder.msg);
  if (!coder.ended) throw new Unfinished('the stream has not ended');
  return output.result();
}

/** @param {Request} request @returns {Result} */
function decode(request) {
  const coder = new pako.Inflate({ ...decoderFramings[request.codec], ...request.options });
  if (!('header-room' in request.fields)) return run(coder, request);
  const header = new pako.GZheader();
  coder.onStart = (stream) => pako.zlibInflateGetHeader(stream, header);
  const result = run(coder, request);
  // pako finds the room by itself, so each field is cut here.
  for (const key of ['extra', 'name', 'comment'].filter((each) => header[each] !== null)) {
    result[key] = Buffer.from(header[key], 'latin1').subarray(0, Number(request.fields['header-room']));
  }
  return { ...result, mtime: header.time >>> 0 };
}

/** @param {Request} request @returns {Result} */
function encode(request) {
  const legacyHash = request.fields['option:hash'] === 'legacy';
  const settings = { ...settingsOf(request), ...encoderFramings[request.codec], legacyHash };
  return run(new pako.Deflate(settings), request);
}

// Earlier releases document less.
const isCurrent = parseInt(version, 10) >= 3;
const all = `decode encode input-chunks flush ${declared} ${isCurrent
  ? 'chunk-lists unfinished pause steps=sync,full,finish option:hash=default,legacy'
  : 'steps=sync,finish'}`;

serve({
  name: `pako ${version}`,
  capabilities: {
    deflate: `${all} dictionary`,
    zlib: `${all} dictionary`,
    gzip: isCurrent ? `${all} header` : all,
  },
  decode,
  encode,
});
