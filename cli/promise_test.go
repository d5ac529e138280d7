package cli

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/cli/internal/studyreport"
	"github.com/lop/lop/crossing"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestFlagsAndExitStatusesAreAsPromised(t *testing.T) {
	t.Parallel()
	lines := []string{fmt.Sprint("exit ", exitFailure, " failure"), fmt.Sprint("exit ", exitBadInput, " bad input"), fmt.Sprint("exit ", exitInterrupted, " interrupted")}
	for _, command := range commands() {
		lines = append(lines, "lop "+command.Name)
		if !strings.Contains(command.Description, "\n  ") {
			t.Errorf("the help of %s has no example", command.Name)
		}
		for _, flag := range command.Flags {
			for _, name := range flag.Names() {
				line := "lop " + command.Name + " " + cmdline.Dashed(name)
				if cmdline.TakesValue(flag) {
					line += " VALUE"
				}
				lines = append(lines, line)
			}
		}
	}
	testkit.Promise(t, "command.txt", lines)
}

func TestJSONFieldsAreAsPromised(t *testing.T) {
	t.Parallel()
	testkit.Promise(t, "json.txt", slices.Concat(
		fields("solve ", reflect.TypeFor[lop.Result]()), fields("eval ", reflect.TypeFor[lop.Evaluation]()),
		fields("diff ", reflect.TypeFor[lop.Difference]()),
		fields("uncross ", reflect.TypeFor[crossing.Result]()), fields("verify ", reflect.TypeFor[report.Verdict]()),
		fields("info ", reflect.TypeFor[report.Info]()), refusalFields(), fields("compare ", reflect.TypeFor[studyreport.StudyDocument]())))
}

// refusalFields are those that info prints only when it refuses a file.
func refusalFields() []string {
	described := fields("info ", reflect.TypeFor[report.Info]())
	return slices.DeleteFunc(fields("info ", reflect.TypeFor[report.Refusal]()), func(line string) bool { return slices.Contains(described, line) })
}

// fields has a line for each value that the JSON of a type can hold.
func fields(path string, t reflect.Type) (lines []string) {
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[models.Decimal]() || kind == reflect.Float64:
		return []string{path + " number"}
	case t == reflect.TypeFor[*lop.Result]():
		return []string{path + " as for solve"}
	case kind == reflect.Pointer:
		return fields(path+"?", t.Elem())
	case kind == reflect.Slice || kind == reflect.Array:
		return fields(path+"[]", t.Elem())
	case kind == reflect.String || kind == reflect.Bool:
		return []string{path + " " + kind.String()}
	case kind != reflect.Struct:
		return []string{path + " integer"}
	}
	for field := range t.Fields() {
		name, _, optional := strings.Cut(field.Tag.Get("json"), ",")
		if optional && field.Type.Kind() != reflect.Pointer {
			name += "?"
		}
		if field.Anonymous {
			lines = append(lines, fields(path, field.Type)...)
		} else if field.IsExported() {
			lines = append(lines, fields(path+"."+cmp.Or(name, field.Name), field.Type)...)
		}
	}
	return lines
}
