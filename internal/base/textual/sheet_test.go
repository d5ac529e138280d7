package textual_test

import (
	"testing"

	"github.com/lop/lop/internal/base/textual"
)

func TestOnlyFormulasAreEscapedAndAllTextComesBack(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+x": "'+x", "-x": "'-x", "@x": "'@x", "\t=x": "'\t=x", " =x": "' =x", "'=x": "''=x",
		"": "", "'": "'", "'tis": "'tis", "a=b": "a=b",
	} {
		if got := textual.EscapeCell(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
		if got := textual.UnescapeCell(want); got != text {
			t.Errorf("Unescape(%q) = %q, want %q", want, got, text)
		}
	}
}
