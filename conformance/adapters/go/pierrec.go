//go:build pierrec

package main

// The adapter for version 2 of pierrec/lz4: blocks and frames.

import (
	"io"

	"github.com/pierrec/lz4"
)

func pierrecDecode(r *request) reply {
	if r.codec == "lz4" {
		return runDecoder(r, func(source io.Reader) io.Reader { return lz4.NewReader(source) })
	}
	buffer := r.buffer()
	size, err := lz4.UncompressBlock(r.input, buffer)
	if err != nil {
		return refusal(err)
	}
	return wholeReply(r, buffer[:size], nil)
}

func pierrecEncode(r *request) reply {
	level := r.number("level", 0)
	if r.codec == "lz4" {
		output := &sink{limit: r.number("limit", 0)}
		writer := lz4.NewWriter(output)
		writer.Header = lz4.Header{CompressionLevel: level,
			BlockMaxSize:  r.number("option:block-size", 65536),
			BlockChecksum: r.fields["option:block-checksum"] == "on"}
		return runEncoder(r, writer, output)
	}
	buffer := make([]byte, lz4.CompressBlockBound(len(r.input)))
	var size int
	var err error
	if level == 0 {
		size, err = lz4.CompressBlock(r.input, buffer, nil)
	} else {
		size, err = lz4.CompressBlockHC(r.input, buffer, level)
	}
	return wholeReply(r, buffer[:size], err)
}

func init() {
	both := "decode encode levels=0,9 "
	tagged["pierrec"] = adapter{
		name: "pierrec/lz4",
		capabilities: map[string]string{
			"lz4-block": both + "marker exact-output",
			"lz4": both + "input-chunks flush " +
				"option:block-size=65536,262144 option:block-checksum=off,on"},
		decode: pierrecDecode,
		encode: pierrecEncode,
	}
}
