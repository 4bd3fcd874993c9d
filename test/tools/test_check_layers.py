import sys

import pytest
from program import ROOT, Program


@pytest.fixture
def check_layers(tmp_path):
    def run_check(name, include):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(f"#include <vector>\n{include}\n")
        run = Program(sys.executable)(ROOT / "tools/scripts/check_layers.py", name, cwd=tmp_path)
        return run.code, run.stderr

    return run_check


@pytest.mark.parametrize("name", ["parsers/a.cpp", "api/a.hpp", "tools/report/a.cpp", "test/core/a.cpp"])
def test_includes_may_run_down_or_stay_level(check_layers, name):
    assert check_layers(name, '#include "parsers/read.hpp"') == (0, "")


@pytest.mark.parametrize(
    ("name", "include", "fault"),
    [
        ("core/search/a.cpp", '#include "api/run.hpp"', "2: core/ may not include api/run.hpp"),
        ("pb/a.cpp", "  # include <maxsat/a.hpp>", "2: pb/ may not include maxsat/a.hpp"),
        ("pb/a.cpp", '#include "parsers/read.hpp"', "2: pb/ may not include parsers/read.hpp"),
        ("core/a.cpp", '#include "core/../pb/a.hpp"', "2: core/ may not include core/../pb/a.hpp"),
        ("core/a.cpp", '#include "../pb/a.hpp"', "2: ../pb/a.hpp is not named from the project's root"),
        ("misc/a.cpp", "", "1: the file is in no layer"),
    ],
)
def test_faults_are_named(check_layers, name, include, fault):
    assert check_layers(name, include) == (1, f"{name}:{fault}\n")
