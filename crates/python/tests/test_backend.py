"""What a source install does on a machine that lacks some of the tools for building GMP."""

import runpy
from collections.abc import Callable
from pathlib import Path

import pytest

BACKEND = Path(__file__).parent.parent / "backend" / "mtoh_build.py"
Settings = Callable[[list[str]], dict[str, str]]


@pytest.fixture
def settings_with(tmp_path: Path) -> Settings:
    def settings(programs: list[str]) -> dict[str, str]:
        for program in programs:
            (tmp_path / program).touch(mode=0o755)
        return dict(runpy.run_path(str(BACKEND))["gmp_settings"]({"PATH": str(tmp_path)}))

    return settings


def test_nothing_changes_with_all_the_tools(settings_with: Settings) -> None:
    assert settings_with(["cc", "make", "m4"]) == {}


def test_a_missing_compiler_is_named_with_a_remedy(settings_with: Settings) -> None:
    with pytest.raises(SystemExit, match=r"missing programs: cc\nhelp: .*apt-get install gcc"):
        settings_with(["make", "m4"])


def test_without_m4_a_plain_gmp_is_built_apart(settings_with: Settings) -> None:
    settings = settings_with(["cc", "make"])
    assert "enable_assembly=no" in Path(settings["CONFIG_SITE"]).read_text()
    assert settings["GMP_MPFR_SYS_CACHE"] == ""
    assert Path(settings["CARGO_TARGET_DIR"]) != Path("target").resolve()
