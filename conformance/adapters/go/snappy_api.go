//go:build golang || klauspost

package main

import "io"

// snappyAPI is the interface of golang/snappy, which klauspost/compress offers too.
type snappyAPI struct {
	decodedLen func(stream []byte) (int, error)
	decodeRaw  func(room, stream []byte) ([]byte, error)
	encodeRaw  func(room, data []byte) []byte
	newReader  func(io.Reader) io.Reader
	newWriter  func(io.Writer) encoder
}

func (api snappyAPI) decode(r *request) reply {
	if r.codec == "snappy-framed" {
		return runDecoder(r, api.newReader)
	}
	size, err := api.decodedLen(r.input)
	if err != nil {
		return refusal(err)
	}
	if size > r.number("limit", 0) {
		return refusal(errFull)
	}
	output, err := api.decodeRaw(r.buffer(), r.input)
	return wholeReply(r, output, err)
}

func (api snappyAPI) encode(r *request) reply {
	if r.codec == "snappy" {
		return wholeReply(r, api.encodeRaw(nil, r.input), nil)
	}
	output := &sink{limit: r.number("limit", 0)}
	return runEncoder(r, api.newWriter(output), output)
}

func (api snappyAPI) adapter(name string) adapter {
	return adapter{
		name: name,
		capabilities: map[string]string{
			"snappy":        "decode encode marker",
			"snappy-framed": "decode encode input-chunks flush"},
		decode: api.decode,
		encode: api.encode,
	}
}
