//go:build golang

package main

// The adapter for golang/snappy: raw and framed.

import (
	"io"

	"github.com/golang/snappy"
)

func init() {
	tagged["golang"] = snappyAPI{
		decodedLen: snappy.DecodedLen,
		decodeRaw:  snappy.Decode,
		encodeRaw:  snappy.Encode,
		newReader:  func(source io.Reader) io.Reader { return snappy.NewReader(source) },
		newWriter:  func(output io.Writer) encoder { return snappy.NewBufferedWriter(output) },
	}.adapter("golang/snappy")
}
