'use strict';
// For libraries whose blocks follow the data's size, in four bytes with the least significant first.

/** @param {import('../protocol').Request} request @returns {Buffer} */
function withSize({ input, limit }) {
  const size = Buffer.alloc(4);
  size.writeUInt32LE(limit);
  return Buffer.concat([size, input]);
}

/** @param {Uint8Array} prefixed @returns {Uint8Array} */
function withoutSize(prefixed) {
  return prefixed.subarray(4);
}

module.exports = { withSize, withoutSize };
