"""Small files that ask for much, under a cap of 1 GB."""

import bz2
import gzip
import lzma
import resource

import pytest

# The sanitizers reserve far more address space than the cap.
pytestmark = pytest.mark.optimised_only

HUGE = "7" * 10**7
MEGABYTE = 2**20


def capped(ratchet, *arguments, stdin):
    return ratchet(*arguments, stdin=stdin, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)))


def assert_refused(run, fault):
    assert (run.code, run.stdout) == (1, "")
    assert fault in run.stderr
    assert len(run.stderr) < 300


@pytest.mark.parametrize("text", ["p cnf 2000000000 1\n2000000000 0", "h 2000000000 0\n1 -2000000000 0"])
def test_a_dimacs_variable_whose_model_would_take_gigabytes_is_refused(ratchet, text):
    assert_refused(capped(ratchet, "-", stdin=text), "above the limit of 250000000")


@pytest.mark.parametrize(
    ("text", "name"), [("+1 x2000000000 >= 1;", "x2000000000"), ("2000000000 /\\ true", "2000000000")]
)
def test_elsewhere_a_large_number_is_only_a_name(ratchet, text, name):
    run = capped(ratchet, "-", stdin=text)
    assert (run.code, run.model) == (10, [name])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (f"p cnf 1 {10**12}\n1 0\n", 10),
        (f"p cnf {10**12} {10**12}\n1 0\n", 10),
        (f"p wcnf 1 {10**12} 9\n9 1 0\n", 30),
        (f"* #variable= {10**12} #constraint= {10**12}\n+1 x1 >= 1;\n", 10),
    ],
)
def test_a_header_reserves_nothing(ratchet, text, code):
    run = capped(ratchet, "-", stdin=text)
    assert (run.code, len(run.model) <= 2) == (code, True)


@pytest.mark.parametrize(
    ("format_name", "text", "fault"),
    [
        ("opb", "+{} x1 >= 1;", "more digits than the limit"),
        ("opb", "+1 x1 >= {};", "more digits than the limit"),
        ("opb", "+1 x{} >= 1;", "limit"),
        ("wbo", "soft: ;\n[{}] +1 x1 >= 1;", "more digits than the limit"),
        ("wcnf", "{} 1 0", "more digits than the limit"),
        ("cnf", "p cnf {} 1", "more digits than the limit"),
        ("cnf", "p cnf 1 1\n{} 0", "777"),
        ("formula", "{}", "limit"),
        ("smt2", "(assert-soft true :weight {})(check-sat)", "limit"),
    ],
)
def test_a_number_of_ten_million_digits_is_refused(ratchet, format_name, text, fault):
    assert_refused(capped(ratchet, "-", "--format", format_name, stdin=text.format(HUGE)), fault)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("filling", [b" ", b"\n", b"1 0\n"])
def test_a_compression_bomb_is_refused(ratchet, pack, filling):
    # Archives may follow one another, so this stands for 16 GB.
    bomb = pack(b"p cnf 1 1\n") + pack(filling * (8 * MEGABYTE // len(filling))) * 2048
    assert_refused(capped(ratchet, "-", stdin=bomb), "expands")


def test_definitions_that_double_at_each_step_are_refused(ratchet):
    steps = "".join(f"(define-fun f{n + 1} ((x U)) U (f{n} (f{n} x)))" for n in range(60))
    script = f"(declare-sort U 0)(declare-const a U)(declare-fun f0 (U) U){steps}(assert (= a (f60 a)))(check-sat)"
    assert_refused(capped(ratchet, "-", stdin=script), "limit")
