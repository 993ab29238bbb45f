"""The build backend that pip calls: maturin's, after a look at the tools that compiling GMP needs."""

import os
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin
from maturin import (
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

ADVICE = """\
error: building mtoh from source compiles GMP, which needs these missing programs: {missing}
help: on Debian or Ubuntu, run `sudo apt-get install gcc libc6-dev make m4`
help: on Fedora, run `sudo dnf install gcc make m4 diffutils`
help: on macOS, run `xcode-select --install`
help: on Windows, use WSL"""

os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"


def gmp_settings(environment: Mapping[str, str]) -> dict[str, str]:
    """Return the variables with which GMP builds in this environment, or exit with advice."""

    def has(program: str) -> bool:
        return shutil.which(program, path=environment.get("PATH")) is not None

    if missing := [program for program in ("cc", "make") if not has(program)]:
        sys.exit(ADVICE.format(missing=", ".join(missing)))
    if has("m4") or has("gm4") or "M4" in environment:
        return {}
    print("warning: m4 is missing, so GMP is built without its assembly code, and is slower", file=sys.stderr)
    return {
        "CONFIG_SITE": str(Path(__file__).resolve().with_name("without-m4.site")),
        # Later builds must not find the slower GMP in the crate's cache or in their own folder.
        "GMP_MPFR_SYS_CACHE": "",
        "CARGO_TARGET_DIR": str(Path(environment.get("CARGO_TARGET_DIR", "target"), "without-m4").resolve()),
    }


def build_wheel(*arguments: Any, **options: Any) -> str:
    """Build a wheel, and return its name."""
    os.environ.update(gmp_settings(os.environ))
    return str(maturin.build_wheel(*arguments, **options))


def build_editable(*arguments: Any, **options: Any) -> str:
    """Build a wheel for `pip install --editable`, and return its name."""
    os.environ.update(gmp_settings(os.environ))
    return str(maturin.build_editable(*arguments, **options))
