package verify

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// mostPacked is the bytes of a gzip stream that may go by with no text, so that an endless
// run of empty blocks ends too.
const mostPacked = 1 << 20

// unpacked gives the text of a certificate, whether or not it is gzipped.
func unpacked(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	magic, err := buffered.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if string(magic) != "\x1f\x8b" {
		return buffered, nil
	}
	g := &gunzip{packed: io.LimitedReader{R: buffered, N: mostPacked}}
	g.text, err = gzip.NewReader(&g.packed)
	return g, g.explain(err)
}

type gunzip struct {
	packed io.LimitedReader
	text   *gzip.Reader
}

func (g *gunzip) Read(p []byte) (int, error) {
	count, err := g.text.Read(p)
	if count > 0 {
		g.packed.N = mostPacked
	}
	return count, g.explain(err)
}

func (g *gunzip) explain(err error) error {
	switch {
	case g.packed.N == 0:
		return fmt.Errorf("the gzip data has no text in %d bytes", mostPacked)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the gzip data is cut short")
	}
	return err
}
