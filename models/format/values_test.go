package format_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

func fileOf(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "side")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestKnownValuesAreReadAsASpreadsheetSavesThem(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"\ufeffValue,Instance,Status\r\n12.5,a,Optimal\r\n,b,\r\n":     "[{a 12.5 true}]",
		"Records\n\ninstance;value;\na;1.234,5;\nb;2.000\na;1234,50\n": "[{a 1234.5 false} {b 2000 false}]",
		"instance\tvalue\n\"a b\"\t-1e3\n":                             "[{a b -1000 false}]",
		"instance,value\na,1\na,2\n":                                   `:3: column 2: "a" already has the value 1`,
		"instance,value\na,1,234\n":                                    ":2: column 3: the row has more cells than the header",
		"instance;value\na;1,234\n":                                    "say which",
	} {
		values, err := format.ReadValuesFile(fileOf(t, text), format.Options{})
		got := fmt.Sprint(values)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasSuffix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestABarInAMethodsNameIsNoSeparator(t *testing.T) {
	t.Parallel()
	const rows = "a,GA|LS,1\nb,GA|LS,2\nc,GA|LS,3\n"
	for _, text := range []string{"instance,method,value\n" + rows, "Table 2\ninstance,method,value\n" + rows} {
		runs, err := format.ReadRunsFile(fileOf(t, text), format.Options{})
		if err != nil || len(runs) != 3 || runs[2].Method != "GA|LS" {
			t.Errorf("%q: got %+v and %v", text, runs, err)
		}
	}
}
