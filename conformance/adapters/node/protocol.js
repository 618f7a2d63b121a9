'use strict';
// The adapter's side of the protocol in docs/adapters.md.

const fs = require('node:fs');

/**
 * @typedef {{codec: string, fields: Record<string, string>, limit: number, input: Uint8Array,
 *   options: {level?: number, dictionary?: Uint8Array}}} Request
 * @typedef {{name: string, capabilities: Record<string, string>,
 *   decode: (request: Request) => Uint8Array, encode?: (request: Request) => Uint8Array}} Adapter
 */

/** @param {number} size @returns {Buffer} */
function read(size) {
  const bytes = Buffer.alloc(size);
  for (let done = 0; done < size; ) {
    const count = fs.readSync(0, bytes, done, size - done, null);
    if (count === 0) process.exit(0);
    done += count;
  }
  return bytes;
}

/** @returns {{verb: string, fields: Record<string, string>, body: Buffer}} */
function readMessage() {
  const field = () => read(read(4).readUInt32BE());
  const [verb, ...words] = field().toString().split(' ');
  return { verb, fields: Object.fromEntries(words.map((word) => word.split('='))), body: field() };
}

/** @param {string} header @param {Uint8Array | string} body @returns {void} */
function writeMessage(header, body) {
  const message = Buffer.concat([header, body].flatMap((field) => {
    const size = Buffer.alloc(4);
    size.writeUInt32BE(Buffer.byteLength(field));
    return [size, typeof field === 'string' ? Buffer.from(field) : field];
  }));
  for (let done = 0; done < message.length; ) done += fs.writeSync(1, message, done);
}

/**
 * Calls `push` with the input in the chunks that the request asks for.
 * @param {Request} request @param {(chunk: Uint8Array, isLast: boolean) => void} push
 * @returns {void}
 */
function pushChunks({ fields, input }, push) {
  const [first, rest] = (fields.in ?? `${input.length},1`).split(',').map(Number);
  for (let start = 0, end = first; ; start = end, end += rest) {
    push(input.slice(start, end), end >= input.length);
    if (end >= input.length) return;
  }
}

/** Answers requests until standard input ends. An exception is a rejection.
 * @param {Adapter} adapter @returns {void} */
function serve(adapter) {
  const { codec } = readMessage().fields;
  if (!(codec in adapter.capabilities)) {
    return writeMessage('unsupported', `${adapter.name} has no ${codec}`);
  }
  writeMessage(`ready ${adapter.capabilities[codec]}`, adapter.name);
  for (;;) {
    const { verb, fields, body } = readMessage();
    const split = Number(fields.dictionary ?? 0);
    const options = {
      ...(fields.level && { level: Number(fields.level) }),
      ...(split > 0 && { dictionary: new Uint8Array(body.subarray(0, split)) }),
    };
    const input = new Uint8Array(body.subarray(split));
    const request = { codec, fields, limit: Number(fields.limit), input, options };
    let reply;
    try {
      const output = verb === 'decode' ? adapter.decode(request) : adapter.encode(request);
      reply = output.length > request.limit ? ['full', ''] : ['ok', output];
    } catch (error) {
      reply = ['reject', String(error.message ?? error)];
    }
    writeMessage(`${reply[0]} id=${fields.id}`, reply[1]);
  }
}

module.exports = { pushChunks, serve };
