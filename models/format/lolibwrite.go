package format

import (
	"bufio"
	"io"
	"strconv"

	"github.com/lop/lop/models"
)

// WriteLOLIB writes n and then the weights, exactly, a row to a line. It writes
// no title, which some solvers cannot read, and the format has no place for
// labels. The cost is O(n²).
func WriteLOLIB(w io.Writer, in *models.Instance) error {
	out := bufio.NewWriterSize(w, 64<<10)
	if _, err := out.WriteString(strconv.Itoa(in.N()) + "\n"); err != nil {
		return err
	}
	var line []byte
	for u := range in.N() {
		line = line[:0]
		for _, units := range in.Row(u) {
			line = append(appendDecimal(line, in.Decimal(units)), ' ')
		}
		line[len(line)-1] = '\n'
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

func appendDecimal(line []byte, d models.Decimal) []byte {
	switch {
	case d.Units == 0:
		return append(line, '0')
	case d.Places == 0:
		return strconv.AppendInt(line, d.Units, 10)
	}
	return append(line, d.String()...)
}
