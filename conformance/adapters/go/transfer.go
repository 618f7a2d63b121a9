package main

// Makes the calls that a request asks for, on an io.Reader that decodes or an io.Writer that encodes.

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

var errFull = errors.New("the output would pass the limit")

// sink is an output that refuses to grow past the limit.
type sink struct {
	bytes []byte
	limit int
}

func (s *sink) Write(p []byte) (int, error) {
	if len(s.bytes)+len(p) > s.limit {
		return 0, errFull
	}
	s.bytes = append(s.bytes, p...)
	return len(p), nil
}

func refusal(err error) reply {
	switch {
	case errors.Is(err, errFull):
		return reply{"full", nil}
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return reply{"reject unfinished=1", []byte(err.Error())}
	}
	return reply{"reject", []byte(err.Error())}
}

func smaller(a, b int) int {
	if a < b {
		return a
	}
	return b
}

// decoding is the input that a decoder reads, and the output that it has delivered. Because it is
// an io.ByteReader, the decoder adds no buffer of its own, and takes only the bytes that it needs.
type decoding struct {
	input    []byte
	consumed int
	chunkEnd int
	nextIn   func() int
	nextOut  func() int
	pause    int
	paused   int // The output's size when the byte after the pause was first asked for, or -1.
	output   sink
	buffer   []byte
}

func newDecoding(r *request) *decoding {
	return &decoding{input: r.input, nextIn: r.sizes("in", len(r.input)), nextOut: r.sizes("out", 16384),
		pause: r.number("pause", math.MaxInt), paused: -1, output: sink{limit: r.number("limit", 0)}}
}

// chunk returns what is unread of the current chunk, or else the next one, which may be empty.
func (d *decoding) chunk() ([]byte, error) {
	if d.consumed == d.chunkEnd {
		if d.consumed == d.pause && d.paused < 0 {
			d.paused = len(d.output.bytes)
		}
		if d.consumed == len(d.input) {
			return nil, io.EOF
		}
		d.chunkEnd = smaller(d.consumed+d.nextIn(), len(d.input))
		if d.consumed < d.pause {
			d.chunkEnd = smaller(d.chunkEnd, d.pause)
		}
	}
	return d.input[d.consumed:d.chunkEnd], nil
}

func (d *decoding) Read(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	chunk, err := d.chunk()
	count := copy(p, chunk)
	d.consumed += count
	return count, err
}

func (d *decoding) ReadByte() (byte, error) {
	for d.consumed == d.chunkEnd {
		if _, err := d.chunk(); err != nil {
			return 0, err
		}
	}
	d.consumed++
	return d.input[d.consumed-1], nil
}

// memberFollows tells whether the unread input starts like a gzip member.
func (d *decoding) memberFollows() bool {
	return d.consumed < len(d.input) && d.input[d.consumed] == 0x1f
}

// drain reads a decoder to its end.
func (d *decoding) drain(decoder io.Reader) error {
	for {
		room := d.nextOut()
		if len(d.buffer) < room {
			d.buffer = make([]byte, room)
		}
		count, err := decoder.Read(d.buffer[:room:room])
		if _, full := d.output.Write(d.buffer[:count]); full != nil {
			return full
		}
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func (d *decoding) reply(err error) reply {
	if err != nil {
		return refusal(err)
	}
	if d.paused < 0 {
		d.paused = len(d.output.bytes)
	}
	return reply{fmt.Sprintf("ok consumed=%d paused=%d", d.consumed, d.paused), d.output.bytes}
}

// runDecoder drains the decoder that open makes for the request's input.
func runDecoder(r *request, open func(io.Reader) io.Reader) reply {
	transfer := newDecoding(r)
	return transfer.reply(transfer.drain(open(transfer)))
}

// wholeReply answers with what one call for a whole buffer has returned.
func wholeReply(r *request, output []byte, err error) reply {
	if err == nil && len(output) > r.number("limit", 0) {
		err = errFull
	}
	if err != nil {
		return refusal(err)
	}
	return reply{"ok", output}
}

type encoder interface {
	io.WriteCloser
	Flush() error
}

// runEncoder takes an encoder that writes to output through flush= or steps=, and closes it.
func runEncoder(r *request, e encoder, output *sink) reply {
	rest, nextIn := r.input, r.sizes("in", len(r.input))
	write := func(count int) (err error) {
		for first := true; err == nil && (first || count > 0); first = false {
			size := 0
			if count > 0 {
				size = smaller(nextIn(), count)
			}
			_, err = e.Write(rest[:size:size])
			rest, count = rest[size:], count-size
		}
		return err
	}
	steps, marksKey := r.list("steps"), "marks"
	if r.has("flush") {
		steps, marksKey = []string{r.fields["flush"], "sync"}, "flushed"
	}
	var marks []string
	var err error
	for i := 0; i < len(steps) && err == nil; i++ {
		if steps[i] == "sync" {
			err = e.Flush()
			marks = append(marks, strconv.Itoa(len(output.bytes)))
		} else if steps[i] != "finish" { // Close is always a call of its own.
			err = write(must(strconv.Atoi(steps[i])))
		}
	}
	if err == nil && len(rest) > 0 {
		err = write(len(rest))
	}
	if err == nil {
		err = e.Close()
	}
	if err != nil {
		return refusal(err)
	}
	if len(marks) == 0 {
		return reply{"ok", output.bytes}
	}
	return reply{"ok " + marksKey + "=" + strings.Join(marks, ","), output.bytes}
}
