"""tools/run and its package set-up, on a one-file project that builds in a moment."""

import os
import shutil
import subprocess

import pytest
from program import ROOT, Program, finish

pytestmark = pytest.mark.optimised_only

ECHO = """#include <cstdio>
int main(int, char** argv) {
#ifdef __OPTIMIZE__
    std::printf("GREETING %s %c\\n", argv[1], std::getchar());
#endif
    return 30;
}
"""


@pytest.fixture
def project(tmp_path):
    root = tmp_path / "a project"
    shutil.copytree(ROOT / "tools/scripts", root / "tools/scripts")
    shutil.copy(ROOT / "tools/run", root / "tools")
    (root / "tools/main.cpp").write_text(ECHO)
    (root / "meson.build").write_text("project('echo', 'cpp')\nexecutable('ratchet', 'tools/main.cpp')\n")
    return root


def test_run_builds_once_and_again_only_after_an_edit(project):
    run = Program(project / "tools/run")
    with run.start("a b", cwd="/") as first, run.start("c", cwd=project / "tools") as second:
        outcomes = [finish(first, b"x"), finish(second, b"y")]
    assert [(each.code, each.stdout) for each in outcomes] == [(30, "GREETING a b x\n"), (30, "GREETING c y\n")]
    assert sum("Compiling" in each.stderr for each in outcomes) == 1

    again = Program("tools/run")("d", stdin="z", cwd=project)
    assert (again.stdout, again.stderr) == ("GREETING d z\n", "")

    (project / "tools/main.cpp").write_text(ECHO.replace("GREETING", "EDITED"))
    assert run("e", stdin="z").stdout == "EDITED e z\n"

    (project / "tools/main.cpp").write_text("not C++")
    broken = run("f")
    assert (broken.code, broken.stdout) == (1, "")


def require(tmp_path, commands):
    """Asks for one package that is present and one that is not, with only these commands on the path."""
    for name, script in commands.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    (tmp_path / "env").symlink_to(shutil.which("env"))
    script = 'source tools/scripts/packages.sh; require "coreutils command env" "libabsent-dev header absent.h"'
    run = subprocess.run(
        [shutil.which("bash"), "-euc", script],
        cwd=ROOT,
        env=os.environ | {"PATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert run.stdout == ""
    return run.returncode, run.stderr.splitlines()


@pytest.mark.parametrize(("user", "prefix"), [(0, "apt-get"), (1000, "sudo env")])
def test_only_missing_packages_are_installed(tmp_path, user, prefix):
    code, lines = require(tmp_path, {"id": f"echo {user}", "apt-get": 'echo apt-get "$@"', "sudo": 'echo sudo "$@"'})
    assert code == 0
    assert lines[-1].startswith(prefix)
    assert lines[-1].endswith(" install -y --no-install-recommends libabsent-dev")


def test_without_apt_missing_packages_are_named(tmp_path):
    assert require(tmp_path, {"id": "echo 0"}) == (
        1,
        ["ratchet: please install these (Debian's names), then try again: libabsent-dev"],
    )
