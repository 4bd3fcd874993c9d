"""Programs that were written, or compiled, against release 0.1.0 keep working."""

import sys

import pytest
from program import RELEASE, output_of

pytestmark = pytest.mark.optimised_only

PROGRAMS = RELEASE / "programs"
COMPILERS = {".cpp": ["c++", "-std=c++17"], ".c": ["cc", "-std=c99"]}


def programs(*suffixes):
    return sorted(path.name for path in PROGRAMS.iterdir() if path.suffix in suffixes)


def expected_of(name):
    return (PROGRAMS / f"{name}.out").read_text()


@pytest.mark.parametrize(
    ("name", "headers"),
    [(name, "installed") for name in programs(*COMPILERS)]
    + [(name, "released") for name in ("whole_interface.cpp", "ipamir_example.c")],
)
def test_a_program_compiles_and_runs(installed, tmp_path, name, headers):
    include = RELEASE / "include" if headers == "released" else installed("include/ratchet").parent
    library = installed("libratchet.so.0")
    source, program = PROGRAMS / name, tmp_path / "program"
    output_of([*COMPILERS[source.suffix], "-Wall", "-Wextra", "-Werror", "-I", include, source, library, "-o", program])
    assert output_of([program], cwd=RELEASE, LD_LIBRARY_PATH=library.parent) == expected_of(name)


@pytest.mark.parametrize("name", programs(".py"))
def test_a_python_program_runs_without_a_warning(installed, name):
    command = [sys.executable, "-W", "error", PROGRAMS / name]
    assert output_of(command, cwd=RELEASE, PYTHONPATH=installed("py.typed").parents[1]) == expected_of(name)


def test_the_library_keeps_its_name_and_its_symbols(installed):
    library = installed("libratchet.so.0")
    assert "[libratchet.so.0]" in output_of(["readelf", "--dynamic", library])
    exported = output_of(["nm", "-D", "--defined-only", "--format=just-symbols", library]).split()
    released = (RELEASE / "symbols.txt").read_text().split()
    assert set(released) - {name.partition("@")[0] for name in exported} == set()


@pytest.mark.parametrize("name", ["bin/ratchet", "ratchet.1", "ratchet.pc", "libratchet.so", "solver.hpp", "ipamir.h"])
def test_a_file_is_still_installed(installed, name):
    assert installed(name).is_file()
