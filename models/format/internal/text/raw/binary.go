package raw

import (
	"bytes"
	"fmt"
)

// MagicSize is how much of a file tells a binary format.
const MagicSize = 512

// binaries are the files that people may have instead of text or a workbook, by the
// bytes at some offset.
var binaries = []struct {
	offset      int
	magic, name string
	instead     string
}{
	{0, "\xd0\xcf\x11\xe0", "an old or encrypted Office file", "save it as .xlsx or .csv"},
	{30, "mimetypeapplication/vnd.oasis.opendocument", "an OpenDocument file", "save it as .xlsx or .csv"},
	{0, "%PDF-", "a PDF", asCSV},
	{0, "PAR1\x15", "a Parquet file", asCSV},
	{0, "ARROW1\x00", "an Arrow or Feather file", asCSV},
	{0, "SQLite format 3\x00", "an SQLite database", asCSV},
	{0, "\x89HDF", "an HDF5 file", asCSV},
	{0, "MATLAB 5.0 MAT-file", "a MATLAB file", asCSV},
	{0, "\x93NUMPY", "a NumPy array", asCSV},
	{0, "\x80\x04\x95", "a Python pickle", asCSV},
	{0, "\x80\x05\x95", "a Python pickle", asCSV},
	{0, "RDX2\nX\n", "an R data file", asCSV},
	{0, "RDX3\nX\n", "an R data file", asCSV},
	{0, "X\n\x00\x00\x00", "an R data file", asCSV},
	{0, "<stata_dta>", "a Stata file", asCSV},
	{0, "$FL2@", "an SPSS file", asCSV},
	{0, "\x89PNG", "a PNG picture", asCSV},
	{0, "\xff\xd8\xff", "a JPEG picture", asCSV},
	{4, "1AY&SY", "compressed with bzip2", unpackIt},
	{0, "\xfd7zXZ", "compressed with xz", unpackIt},
	{0, "\x28\xb5\x2f\xfd", "compressed with Zstandard", unpackIt},
	{0, "7z\xbc\xaf", "a 7-Zip archive", unpackIt},
	{0, "Rar!\x1a", "a RAR archive", unpackIt},
	{257, "ustar\x00", "a tar archive", unpackIt},
	{257, "ustar  \x00", "a tar archive", unpackIt},
	{0, "version https://git-lfs", "a Git LFS pointer", "fetch the file itself with git lfs pull"},
}

const asCSV, unpackIt = "save the data as .csv", "unpack it first"

// RefuseBinary names the format of a file that begins so, if it is one of those.
func RefuseBinary(start []byte) error {
	for _, b := range binaries {
		if bytes.HasPrefix(start[min(b.offset, len(start)):], []byte(b.magic)) {
			return fmt.Errorf("it is %s: %s", b.name, b.instead)
		}
	}
	return nil
}
