//go:build bkaradzic

package main

// The adapter for bkaradzic/go-lz4. Its blocks follow the data's size, in four bytes with the least
// significant first. That has to be the exact size, so it does not declare `exact-output`, which
// would bring limits with room to spare.

import (
	"encoding/binary"

	lz4 "github.com/bkaradzic/go-lz4"
)

func init() {
	tagged["bkaradzic"] = adapter{
		name:         "bkaradzic/go-lz4",
		capabilities: map[string]string{"lz4-block": "decode encode marker"},
		decode: func(r *request) reply {
			size := binary.LittleEndian.AppendUint32(nil, uint32(r.number("limit", 0)))
			output, err := lz4.Decode(r.buffer(), append(size, r.input...))
			return wholeReply(r, output, err)
		},
		encode: func(r *request) reply {
			output, err := lz4.Encode(nil, r.input)
			if err != nil {
				return refusal(err)
			}
			return wholeReply(r, output[4:], nil)
		},
	}
}
