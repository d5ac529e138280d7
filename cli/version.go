package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/internal/base/textual"
)

// version is for the linker to set, as in
//
//	-ldflags "-X github.com/lop/lop/cli.version=v1.2.3"
var version string

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func versionCommand() *cli.Command {
	return &cli.Command{
		Name:        "version",
		Usage:       "show the version, the search kernel and the HiGHS library in use",
		UsageText:   "lop version",
		Description: "Example:\n  LOP_HIGHS_LIB=/opt/highs/lib/libhighs.so lop version",
		Action:      printVersion,
	}
}

func printVersion(c *cli.Context) error {
	if c.NArg() > 0 {
		return cmdline.BadInput("version takes no arguments")
	}
	return outputs.PrintText(fmt.Sprintf("lop %s (%s %s/%s)\nkernel: %s\nHiGHS: %s\n",
		buildVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH, kernel.Name(), describeHiGHS()))
}

func describeHiGHS() string {
	info, err := highs.Find()
	if err != nil {
		return fmt.Sprintf("none (%s)", textual.Printable(err.Error()))
	}
	return fmt.Sprintf("%s (%s)", info.Version, textual.Printable(info.Path))
}
