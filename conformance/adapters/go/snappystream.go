//go:build snappystream

package main

// The adapter for mreiferson/go-snappystream, which has the framing only.

import (
	"io"

	snappystream "github.com/mreiferson/go-snappystream"
)

func init() {
	tagged["snappystream"] = adapter{
		name:         "go-snappystream",
		capabilities: map[string]string{"snappy-framed": "decode encode input-chunks flush"},
		decode: func(r *request) reply {
			return runDecoder(r, func(source io.Reader) io.Reader {
				return snappystream.NewReader(source, snappystream.VerifyChecksum)
			})
		},
		encode: func(r *request) reply {
			output := &sink{limit: r.number("limit", 0)}
			return runEncoder(r, snappystream.NewBufferedWriter(output), output)
		},
	}
}
