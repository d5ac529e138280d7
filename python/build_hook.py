"""Builds the lop command into a wheel.

LOP_TARGET, such as linux/arm64, asks for a wheel that runs on any such system. It is built
without cgo, and so without HiGHS. Otherwise the wheel is for this machine.
"""

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# A binary without cgo needs no C library, so one wheel serves glibc and musl.
PLATFORMS = {
    "linux/amd64": "manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}
TAGS = "urfave_cli_no_docs"
LICENCE_NAMES = ("licence", "license", "copying", "notice")


def licences(go: str, root: str, environment: dict[str, str]) -> bytes:
    """Gathers the licences of Go and of each module that the command links."""

    def ask(*arguments: str) -> str:
        command = [go, *arguments]
        return subprocess.check_output(command, cwd=root, env=environment, encoding="utf-8").strip()

    template = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
    modules = set(ask("list", "-tags", TAGS, "-deps", "-f", template, "./cli/lop").splitlines())
    works = [line.split("\t") for line in sorted(modules) if line]
    parts = [b"lop includes the following work of others, under these terms."]
    for title, folder in [["Go", ask("env", "GOROOT")], *works]:
        files = licence_files(Path(folder))
        if title == "Go" and not files:
            # Some distributions move it. The modules of the Go project have the same one.
            files = next(licence_files(Path(f)) for t, f in works if t.startswith("golang.org/x/"))
        if not files:
            raise RuntimeError(f"{title} has no licence file")
        parts += [f"######## {title}".encode(), *(file.read_bytes() for file in files)]
    return b"\n\n".join(parts)


def licence_files(folder: Path) -> list[Path]:
    named = [path for path in folder.iterdir() if path.name.lower().startswith(LICENCE_NAMES)]
    paths = [*named, *(inner for path in named if path.is_dir() for inner in path.iterdir())]
    return sorted(path for path in paths if path.is_file() and path.suffix != ".go")


class GoBuild(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        go = shutil.which("go")
        if go is None:
            raise RuntimeError("building lop needs Go, from https://go.dev/dl; a wheel does not")
        environment = dict(os.environ)
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        target = environment.get("LOP_TARGET")
        if target:
            platform = PLATFORMS[target]
            environment["GOOS"], environment["GOARCH"] = target.split("/")
            environment["CGO_ENABLED"] = "0"

        name = "lop.exe" if platform.startswith("win") else "lop"
        self.folder = tempfile.TemporaryDirectory()
        binary = str(Path(self.folder.name, name))
        flags = ["-trimpath", "-buildvcs=false", "-tags", TAGS]
        linking = f"-s -w -X github.com/lop/lop/cli.version=v{self.metadata.version}"
        command = [go, "build", *flags, "-ldflags", linking, "-o", binary, "./cli/lop"]
        subprocess.run(command, cwd=self.root, env=environment, check=True)

        notices = Path(self.folder.name, "THIRD-PARTY-NOTICES.txt")
        notices.write_bytes(licences(go, self.root, environment))

        build_data["extra_metadata"] = {str(notices): notices.name}
        build_data["shared_scripts"] = {binary: name}
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
