'use strict';
// A command for `verify --zip`: zip.js writes the only entry of the ZIP file on standard input to
// standard output. An argument names another installed release, such as zip.js-2.8.26.
const fs = require('node:fs');
const zip = require(process.argv[2] ?? '@zip.js/zip.js');

/** @param {Uint8Array} archive @returns {Promise<Uint8Array>} */
async function extract(archive) {
  const reader = new zip.ZipReader(new zip.Uint8ArrayReader(archive), { useWebWorkers: false });
  const [entry] = await reader.getEntries();
  return entry.getData(new zip.Uint8ArrayWriter(), { checkSignature: true });
}

extract(new Uint8Array(fs.readFileSync(0))).then((data) => process.stdout.write(data), (error) => {
  console.error(String(error.message ?? error));
  process.exitCode = 1;
});
