// The adapter for Go's compress/flate, compress/zlib and compress/gzip. For another library with
// readers and writers, change openDecoder, decode, encode and main.
//
// It does not declare `header`, because gzip.Header does not tell an empty name from none.
// A writer takes no output buffer, so out= has no effect on an encoder.
package main

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"io"
	"runtime"
	"strings"
)

var lastDecoder io.Reader

// openDecoder leaves a decoder for the stream in lastDecoder, by a reset if there is one already.
func openDecoder(r *request, source io.Reader) (err error) {
	switch decoder := lastDecoder.(type) {
	case *gzip.Reader:
		return decoder.Reset(source)
	case flate.Resetter: // zlib.Resetter is the same.
		return decoder.Reset(source, r.dictionary)
	}
	switch r.codec {
	case "deflate":
		lastDecoder = flate.NewReaderDict(source, r.dictionary)
	case "zlib":
		lastDecoder, err = zlib.NewReaderDict(source, r.dictionary)
	case "gzip":
		lastDecoder, err = gzip.NewReader(source)
	}
	if err != nil {
		lastDecoder = nil
	}
	return err
}

func decode(r *request) reply {
	if !r.has("reuse") {
		lastDecoder = nil
	}
	transfer := newDecoding(r)
	for {
		if err := openDecoder(r, transfer); err != nil {
			return transfer.reply(err)
		}
		member, isGzip := lastDecoder.(*gzip.Reader)
		if isGzip {
			member.Multistream(false) // By itself it would take any bytes that follow for a member.
		}
		if err := transfer.drain(lastDecoder); err != nil || !isGzip || !transfer.memberFollows() {
			return transfer.reply(err)
		}
	}
}

type resettableEncoder interface {
	encoder
	Reset(io.Writer)
}

// The last encoder, with the settings that a reset cannot change.
var last struct {
	encoder    resettableEncoder
	level      int
	dictionary []byte
}

func encode(r *request) reply {
	level := r.number("level", 6)
	if r.fields["option:strategy"] == "huffman-only" {
		level = flate.HuffmanOnly
	}
	output := &sink{limit: r.number("limit", 0)}
	switch {
	case r.has("reuse") && last.encoder != nil && last.level == level &&
		bytes.Equal(last.dictionary, r.dictionary):
		last.encoder.Reset(output)
	case r.codec == "gzip":
		last.encoder = must(gzip.NewWriterLevel(output, level))
	case r.codec == "zlib":
		last.encoder = must(zlib.NewWriterLevelDict(output, level, r.dictionary))
	case r.dictionary == nil:
		last.encoder = must(flate.NewWriter(output, level))
	default:
		last.encoder = must(flate.NewWriterDict(output, level, r.dictionary))
	}
	last.level, last.dictionary = level, r.dictionary
	return runEncoder(r, last.encoder, output)
}

func main() {
	all := "decode encode input-chunks output-chunks chunk-lists consumed unfinished pause reuse " +
		"flush steps=sync,finish levels=0,1,2,3,4,5,6,7,8,9 option:strategy=default,huffman-only"
	serve(chosenOr(adapter{
		name: "Go " + strings.TrimPrefix(runtime.Version(), "go"),
		capabilities: map[string]string{
			"deflate": all + " dictionary", "zlib": all + " dictionary", "gzip": all},
		decode: decode,
		encode: encode,
	}))
}
