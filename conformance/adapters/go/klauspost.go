//go:build klauspost

package main

// The adapter for klauspost/compress/snappy: raw and framed.

import (
	"io"

	"github.com/klauspost/compress/snappy"
)

func init() {
	tagged["klauspost"] = snappyAPI{
		decodedLen: snappy.DecodedLen,
		decodeRaw:  snappy.Decode,
		encodeRaw:  snappy.Encode,
		newReader:  func(source io.Reader) io.Reader { return snappy.NewReader(source) },
		newWriter:  func(output io.Writer) encoder { return snappy.NewBufferedWriter(output) },
	}.adapter("klauspost/compress")
}
