"""The build backend (PEP 517). It has the release command write a wheel for this machine."""

from __future__ import annotations

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = "0.0.0-dev"  # what any build from a checkout calls itself


class UnsupportedOperation(Exception):
    """PEP 517's sign that a backend makes no source distribution."""


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    go = shutil.which("go")
    if go is None:
        raise SystemExit("building molsieve needs Go on the PATH; a release's wheel does not")
    if not (ROOT / "go.mod").exists():
        raise SystemExit("building molsieve needs its whole repository, and pip 21.3 or later")
    platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
    command = [go, "run", "./internal/release", "-version", VERSION, "-local-wheel", platform]
    built = subprocess.run(
        [*command, "-out", os.path.abspath(wheel_directory)],
        cwd=ROOT,
        env={**os.environ, "CGO_ENABLED": "0", "GOOS": "", "GOARCH": ""},
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    return built.stdout.strip()


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("molsieve has no source distribution; build a wheel from a clone")
