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
        flags = ["-trimpath", "-buildvcs=false", "-tags", "urfave_cli_no_docs"]
        linking = f"-s -w -X github.com/lop/lop/cli.version=v{self.metadata.version}"
        command = [go, "build", *flags, "-ldflags", linking, "-o", binary, "./cli/lop"]
        subprocess.run(command, cwd=self.root, env=environment, check=True)

        build_data["shared_scripts"] = {binary: name}
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
