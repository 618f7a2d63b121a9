'use strict';
// The adapter's side of the protocol in docs/adapters.md.

const fs = require('node:fs');

/**
 * @typedef {{codec: string, fields: Record<string, string>, limit: number, input: Uint8Array,
 *   options: {level?: number, dictionary?: Uint8Array}}} Request
 * @typedef {{output: Uint8Array, consumed?: number, flushed?: number, marks?: number[],
 *   paused?: number, bound?: number, mtime?: number, extra?: Uint8Array, name?: Uint8Array,
 *   comment?: Uint8Array}} Result The output, with any keys of the reply.
 * @typedef {(request: Request) => Uint8Array | Result | Promise<Uint8Array | Result>} Coder
 * @typedef {{name: string, capabilities: Record<string, string>, decode: Coder, encode?: Coder}}
 *   Adapter
 * @typedef {{kind: 'write' | 'pause' | 'sync' | 'full' | 'level' | 'finish', chunk: Uint8Array,
 *   level?: number}} Call Only `write` and `finish` may have input.
 */

/** Thrown by an adapter whose library found no fault in the data, and only wants more input. */
class Unfinished extends Error {}

/** Thrown when the output passes the request's limit. */
class OutputFull extends Error {}

/** Collects what a streaming library delivers, and its size at each flush and at the pause. */
class Output {
  /** @param {Request} request */
  constructor(request) {
    this.request = request;
    /** @type {Uint8Array[]} */ this.chunks = [];
    this.size = 0;
    /** @type {number[]} */ this.marks = [];
  }

  /** @param {Uint8Array} chunk @returns {void} */
  add(chunk) {
    this.chunks.push(chunk);
    this.size += chunk.length;
    if (this.size > this.request.limit) throw new OutputFull();
  }

  /** To be called after each call is complete. @param {Call} call @returns {void} */
  note({ kind }) {
    if (kind === 'sync' || kind === 'full') this.marks.push(this.size);
    if (kind === 'pause') this.paused = this.size;
  }

  /** @returns {Result} */
  result() {
    const { marks, paused } = this;
    const flushes = 'flush' in this.request.fields ? { flushed: marks[0] } : { marks };
    return { output: Buffer.concat(this.chunks), paused, ...flushes };
  }
}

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
 * The calls that `in=`, `pause=`, `flush=` and `steps=` ask for. The last one is `finish`.
 * @param {Request} request @returns {Generator<Call>}
 */
function* calls({ fields, input }) {
  const sizes = (fields.in ?? 'Infinity').split(',').map(Number);
  let given = 0;
  /** @param {number} end @param {Call['kind']} lastKind @returns {Generator<Call>} */
  function* writeUpTo(end, lastKind) {
    do {
      const size = given === end ? 0 : sizes.length > 1 ? sizes.shift() : sizes[0];
      const chunk = input.slice(given, Math.min(given + size, end));
      given += chunk.length;
      yield { kind: given === end ? lastKind : 'write', chunk };
    } while (given < end);
  }
  const steps = 'pause' in fields ? [fields.pause, 'pause']
    : 'flush' in fields ? [fields.flush, 'sync'] : fields.steps?.split(',') ?? [];
  for (const [kind, level] of steps.map((step) => step.split(':'))) {
    if (/^\d/.test(kind)) yield* writeUpTo(Math.min(given + Number(kind), input.length), 'write');
    else if (kind !== 'finish') yield { kind, chunk: new Uint8Array(0), level: Number(level) };
    else if (given < input.length) yield* writeUpTo(input.length, 'write');
  }
  yield* writeUpTo(input.length, 'finish');
}

/** Whether the request asks for more than one call. @param {Request} request @returns {boolean} */
function needsStream({ fields }) {
  return ['in', 'pause', 'flush', 'steps'].some((key) => key in fields);
}

/**
 * Calls `push` with each chunk of input, for an adapter that declares no flush, step or pause.
 * @param {Request} request @param {(chunk: Uint8Array, isLast: boolean) => void} push
 * @returns {void}
 */
function pushChunks(request, push) {
  for (const { kind, chunk } of calls(request)) push(chunk, kind === 'finish');
}

/** Room for the limit, which starts with the marker if the request has one.
 * @param {Request} request @returns {Buffer} */
function outputBuffer({ fields, limit }) {
  return Buffer.alloc(limit).fill(Number(fields.marker ?? 0), 0, Number(fields.marked ?? 0));
}

/** @param {Coder} coder @param {Request} request
 * @returns {Promise<[string, Uint8Array | string]>} The reply's header, without the id, and body. */
async function answer(coder, request) {
  try {
    const result = await coder(request);
    const { output, ...keys } = 'output' in result ? result : { output: result };
    if (output.length > request.limit) throw new OutputFull();
    const words = Object.entries(keys).flatMap(([key, value]) => {
      if (value instanceof Uint8Array) return `${key}=${Buffer.from(value).toString('hex')}`;
      return String(value ?? '') === '' ? [] : `${key}=${value}`;
    });
    return [['ok', ...words].join(' '), output];
  } catch (error) {
    if (error instanceof OutputFull) return ['full', ''];
    const header = error instanceof Unfinished ? 'reject unfinished=1' : 'reject';
    return [header, String(error.message ?? error)];
  }
}

/** Answers requests until standard input ends. An exception is a rejection.
 * @param {Adapter} adapter @returns {Promise<void>} */
async function serve(adapter) {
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
    const [header, output] = await answer((each) => adapter[verb](each), request);
    writeMessage(`${header} id=${fields.id}`, output);
  }
}

module.exports = {
  Output, OutputFull, Unfinished, calls, needsStream, outputBuffer, pushChunks, serve,
};
