// Holds a zlib decoder to the golden vectors. Put your own in decode, and run `go test`.
package golden

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"testing"
)

func decode(stream, dictionary []byte) ([]byte, error) {
	reader, err := zlib.NewReaderDict(bytes.NewReader(stream), dictionary)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(reader)
}

func TestGolden(t *testing.T) {
	var golden struct {
		Vectors []struct {
			ID, Level, Expect, Description string
			Stream, Dictionary             []byte
			Digest                         string `json:"output_sha256"`
		}
	}
	text, err := os.ReadFile("../../../corpus/golden/zlib.json")
	if err != nil || json.Unmarshal(text, &golden) != nil {
		t.Fatal("cannot read the vectors: ", err)
	}
	for _, v := range golden.Vectors {
		data, err := decode(v.Stream, v.Dictionary)
		isRight := err == nil && fmt.Sprintf("%x", sha256.Sum256(data)) == v.Digest || err != nil && v.Expect == "reject"
		if !isRight && v.Level != "may" { // Good decoders differ at the level "may".
			t.Errorf("%s: %s %s, but got %d bytes and error %v. %s", v.ID, v.Level, v.Expect, len(data), err, v.Description)
		}
	}
}
