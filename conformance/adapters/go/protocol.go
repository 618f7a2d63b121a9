package main

// The adapter's side of the protocol in docs/adapters.md. It names no library.

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
)

type request struct {
	codec      string
	verb       string
	fields     map[string]string
	dictionary []byte // nil if there is none.
	input      []byte
}

func (r *request) has(key string) bool {
	_, found := r.fields[key]
	return found
}

func (r *request) number(key string, otherwise int) int {
	if !r.has(key) {
		return otherwise
	}
	return must(strconv.Atoi(r.fields[key]))
}

// list returns the entries of KEY=A,B,..., or none if the key is absent.
func (r *request) list(key string) []string {
	return strings.FieldsFunc(r.fields[key], func(c rune) bool { return c == ',' })
}

// sizes returns a function that gives the next size of in= or out=. The last one repeats.
func (r *request) sizes(key string, otherwise int) func() int {
	left, size := r.list(key), otherwise
	return func() int {
		if len(left) > 0 {
			size, left = must(strconv.Atoi(left[0])), left[1:]
		}
		return size
	}
}

// buffer returns room for the limit, which starts with the marker if the request has one.
func (r *request) buffer() []byte {
	buffer, marker := make([]byte, r.number("limit", 0)), byte(r.number("marker", 0))
	for i := range buffer[:r.number("marked", 0)] {
		buffer[i] = marker
	}
	return buffer
}

type reply struct {
	header string // Without the id.
	body   []byte
}

type adapter struct {
	name         string            // With the library's version.
	capabilities map[string]string // For each codec that it speaks.
	decode       func(*request) reply
	encode       func(*request) reply
}

// tagged holds the adapters that build tags have added, each under its tag.
var tagged = map[string]adapter{}

// chosenOr returns the adapter whose tag is the program's argument, if it has an argument.
func chosenOr(otherwise adapter) adapter {
	if len(os.Args) < 2 {
		return otherwise
	}
	chosen, found := tagged[os.Args[1]]
	if !found {
		fmt.Fprintln(os.Stderr, "this adapter was built without the tag", os.Args[1])
		os.Exit(2)
	}
	return chosen
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var stdin = bufio.NewReader(os.Stdin)

func readField() []byte {
	var size uint32
	if binary.Read(stdin, binary.BigEndian, &size) != nil {
		os.Exit(0) // lzcheck has no more requests.
	}
	field := make([]byte, size)
	must(io.ReadFull(stdin, field))
	return field
}

func readRequest() *request {
	words := strings.Fields(string(readField()))
	r := &request{verb: words[0], fields: map[string]string{}, input: readField()}
	for _, word := range words[1:] {
		key, value, _ := strings.Cut(word, "=")
		r.fields[key] = value
	}
	if size := r.number("dictionary", 0); size > 0 {
		r.dictionary, r.input = r.input[:size:size], r.input[size:]
	}
	return r
}

func writeMessage(header string, body []byte) {
	var message []byte
	for _, field := range [][]byte{[]byte(header), body} {
		message = append(binary.BigEndian.AppendUint32(message, uint32(len(field))), field...)
	}
	must(os.Stdout.Write(message))
}

// serve answers requests until standard input ends.
func serve(a adapter) {
	codec := readRequest().fields["codec"]
	capabilities, found := a.capabilities[codec]
	if !found {
		writeMessage("unsupported", []byte(a.name+" has no "+codec))
		return
	}
	writeMessage("ready "+capabilities, []byte(a.name))
	for {
		r := readRequest()
		r.codec = codec
		answer := a.decode
		if r.verb == "encode" {
			answer = a.encode
		}
		result := answer(r)
		writeMessage(result.header+" id="+r.fields["id"], result.body)
	}
}
