// Holds a zlib decoder to the golden vectors. Put your own in decode(), and run `node --test`.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import test from "node:test";
import { inflateSync } from "node:zlib";

const golden = new URL("../../../corpus/golden/zlib.json", import.meta.url);

/** @type {(stream: Buffer, dictionary?: Buffer) => Buffer} Throws for an invalid stream. */
function decode(stream, dictionary) {
  return inflateSync(stream, { dictionary });
}

for (const vector of JSON.parse(readFileSync(golden, "utf8")).vectors) {
  // Good decoders differ at the level "may".
  test(vector.id, { skip: vector.level === "may" }, () => {
    const stream = Buffer.from(vector.stream, "base64");
    const dictionary = vector.dictionary && Buffer.from(vector.dictionary, "base64");
    if (vector.expect === "reject") {
      assert.throws(() => decode(stream, dictionary), Error, vector.description);
    } else {
      const digest = createHash("sha256").update(decode(stream, dictionary)).digest("hex");
      assert.equal(digest, vector.output_sha256, vector.description);
    }
  });
}
