"""What is in the wheel that `$MTOH_WHEEL` names. scripts/check-python sets that."""

import os
import re
from pathlib import Path
from zipfile import ZipFile

import pytest

pytestmark = pytest.mark.skipif("MTOH_WHEEL" not in os.environ, reason="needs a wheel in $MTOH_WHEEL")
NATIVE_MODULE = "mtoh/_mtoh.abi3.so"
THIRD_PARTY = "mtoh/THIRD-PARTY-LICENSES.txt"


@pytest.fixture(scope="module")
def files() -> dict[str, bytes]:
    """The wheel's files by name, with `info` for the folder of its metadata."""
    with ZipFile(os.environ["MTOH_WHEEL"]) as wheel:
        return {re.sub(r"^mtoh-.*\.dist-info", "info", name): wheel.read(name) for name in wheel.namelist()}


def test_it_serves_python_3_10_and_later(files: dict[str, bytes]) -> None:
    assert b"Tag: cp310-abi3-" in files["info/WHEEL"]
    assert b"Requires-Python: >=3.10" in files["info/METADATA"]


def test_it_needs_no_other_package(files: dict[str, bytes]) -> None:
    assert all(b"extra ==" in line for line in re.findall(rb"Requires-Dist:.*", files["info/METADATA"]))


def test_it_holds_the_typed_package_and_nothing_else(files: dict[str, bytes]) -> None:
    source = Path(__file__).parent.parent
    modules = {file.relative_to(source).as_posix() for file in source.glob("mtoh/**/*.py")}
    others = {NATIVE_MODULE, THIRD_PARTY, "mtoh/_mtoh.pyi", "mtoh/py.typed"}
    assert {name for name in files if not name.startswith("info/")} == modules | others


def test_it_has_our_licences_and_says_how_to_relink(files: dict[str, bytes]) -> None:
    assert b"Permission is hereby granted" in files["info/licenses/LICENSE-MIT"]
    assert b"Apache License" in files["info/licenses/LICENSE-APACHE"]
    notice = files["info/licenses/crates/python/NOTICE"].decode()
    assert THIRD_PARTY in notice and "[patch.crates-io]" in notice


@pytest.mark.parametrize(
    "pattern",
    [
        r"GNU LESSER GENERAL PUBLIC LICENSE\s+Version 3",
        r"GNU GENERAL PUBLIC LICENSE\s+Version 3",
        r"gmp-[\d.]+-c/COPYING.LESSERv3",
        r"mpfr-[\d.]+-c/COPYING.LESSER",
        r"mpc-[\d.]+-c/COPYING.LESSER",
        r"Bitstream Vera Fonts Copyright",
    ],
)
def test_it_has_the_licences_of_the_c_libraries_and_the_font(files: dict[str, bytes], pattern: str) -> None:
    assert re.search(pattern, files[THIRD_PARTY].decode())


def test_each_crate_that_left_its_path_in_the_native_module_has_a_licence(files: dict[str, bytes]) -> None:
    linked = set(re.findall(rb"registry/src/[^/]+/([\w-]+)-(\d+\.\d+\.\d+)/", files[NATIVE_MODULE]))
    licensed = set(re.findall(rb"(?m)^([\w-]+) (\d+\.\d+\.\d+)\S*: ", files[THIRD_PARTY]))
    assert {b"rug", b"pyo3"} <= {name for name, _ in linked}
    assert linked <= licensed
