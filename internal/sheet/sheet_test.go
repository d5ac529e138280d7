package sheet_test

import (
	"testing"

	"github.com/lop/lop/internal/sheet"
)

func TestOnlyFormulasAreEscapedAndAllTextComesBack(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+x": "'+x", "-x": "'-x", "@x": "'@x", "\t=x": "'\t=x", " =x": "' =x", "'=x": "''=x",
		"": "", "'": "'", "'tis": "'tis", "a=b": "a=b",
	} {
		if got := sheet.Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
		if got := sheet.Unescape(want); got != text {
			t.Errorf("Unescape(%q) = %q, want %q", want, got, text)
		}
	}
}
