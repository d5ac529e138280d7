package study

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"

	"github.com/lop/lop/models"
)

// mostHashedInFull is the most items whose weights of zero are hashed too, at a byte
// each. Saved runs are found by their hash, so this can never be lowered.
const mostHashedInFull = 1 << 15

// content is the SHA-256 of an instance's size, scale and weights. Names and
// labels are left out, because no solver reads them.
func content(in *models.Instance) string {
	hash := sha256.New()
	text := bufio.NewWriterSize(hash, 1<<16) // a hash never fails, so neither does this
	fmt.Fprintln(text, in.N(), in.Decimal(1))
	if in.N() <= mostHashedInFull {
		writeCells(text, in)
	} else {
		writeArcs(text, in)
	}
	_ = text.Flush()
	return hex.EncodeToString(hash.Sum(nil))
}

// writeCells writes every weight, row by row.
func writeCells(text *bufio.Writer, in *models.Instance) {
	n, written, zeros := in.N(), 0, make([]byte, text.Size())
	skipTo := func(cell int) {
		for written < cell {
			run := min(cell-written, len(zeros))
			_, _ = text.Write(zeros[:run])
			written += run
		}
	}
	for arc := range in.Arcs() {
		skipTo(arc.From*n + arc.To)
		writeNumber(text, arc.Weight)
		written++
	}
	skipTo(n * n)
}

func writeArcs(text *bufio.Writer, in *models.Instance) {
	for arc := range in.Arcs() {
		writeNumber(text, int64(arc.From))
		writeNumber(text, int64(arc.To))
		writeNumber(text, arc.Weight)
	}
}

func writeNumber(text *bufio.Writer, x int64) {
	_, _ = text.Write(binary.AppendVarint(text.AvailableBuffer(), x))
}
