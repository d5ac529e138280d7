package lop_test

import (
	"encoding/json"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
)

func TestExportedNamesAreAsPromised(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, "./...")
	if err != nil || packages.PrintErrors(all) > 0 {
		t.Fatal("the packages do not load: ", err)
	}
	var lines []string
	for _, pkg := range all {
		if pkg.Name == "main" || strings.Contains(pkg.PkgPath, "/internal/") {
			continue
		}
		for _, name := range pkg.Types.Scope().Names() {
			for _, line := range describe(pkg.Types.Scope().Lookup(name)) {
				lines = append(lines, strings.TrimPrefix(pkg.PkgPath, "github.com/lop/")+": "+line)
			}
		}
	}
	if i := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "/internal/") }); i >= 0 {
		t.Errorf("this names an internal type: %s", lines[i])
	}
	testkit.Promise(t, "go.txt", lines)
}

// describe has a line for each thing about an object that a program can rely on.
func describe(object types.Object) (lines []string) {
	if !object.Exported() {
		return nil
	}
	name := object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, spell(object.Type()), object.Val())}
	case *types.Func:
		if receiver := object.Signature().Recv(); receiver != nil {
			name = "(" + spell(receiver.Type()) + ") " + name
		}
		return []string{"func " + name + strings.TrimPrefix(spell(object.Type()), "func")}
	case *types.TypeName:
		for method := range object.Type().(*types.Named).Methods() {
			lines = append(lines, describe(method)...)
		}
		fields, ok := object.Type().Underlying().(*types.Struct)
		if !ok {
			return append(lines, "type "+name+" "+spell(object.Type().Underlying()))
		}
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("type %s struct, %s %s", name, field.Name(), spell(field.Type())))
			}
		}
		return append(lines, "type "+name+" struct")
	}
	return []string{"var " + name + " " + spell(object.Type())}
}

// spell leaves out the names of parameters, which may change.
func spell(t types.Type) string {
	if f, ok := t.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var vars []*types.Var
			for v := range tuple.Variables() {
				vars = append(vars, types.NewParam(0, nil, "", v.Type()))
			}
			return types.NewTuple(vars...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(f.Params()), unnamed(f.Results()), f.Variadic())
	}
	return types.TypeString(t, func(pkg *types.Package) string {
		if strings.Contains(pkg.Path(), "/internal/") {
			return pkg.Path()
		}
		return pkg.Name()
	})
}

func TestASavedResultOfVersion1OpensWhole(t *testing.T) {
	t.Parallel()
	saved, err := os.ReadFile("api/result-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	var res lop.Result
	if err := json.Unmarshal(saved, &res); err != nil {
		t.Fatal(err)
	}
	again, err := json.MarshalIndent(res, "", "  ")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(saved)) {
		if !strings.Contains(string(again), strings.TrimRight(line, ",\r\n")) {
			t.Errorf("this is lost: %s", line)
		}
	}
}
