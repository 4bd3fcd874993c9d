import resource
import shutil
import subprocess
from pathlib import Path

import pytest
from program import HANG_SECONDS, Outcome

SAT4J_JARS = {"opb": "pb", "wbo": "pb", "wcnf": "maxsat", "cnf": "core"}
# Each has something that strict readers refuse. Values: the text and its optimum.
SOURCES = {
    "named.opb": ("max: 3 a + 2 b c - 4 ~d + 5 ~a ;\n2 a + 3 b + 4 c + 5 d <= 8 ;\na + b != 1 ;\n>= 0 ;\n", 5),
    "top.wbo": ("soft: 9 ;\n[2] x1 + x2 = 1 ;\n[3] x1 x7 >= 1 ;\n[4] x2 >= 1 ;\n[0] x7 < 0 ;\n[1] >= 1 ;\n", 3),
    "odd.wcnf": ("h 1 2 0\n3 -1 -1 0\n2 -2 0\n4 0\n0 5 0\n1 5 -5 0\n", 6),
}


def run_peer(peer, path):
    if peer == "clasp":
        command = ["clasp"]
        present = shutil.which("clasp")
    else:
        jar = Path(f"/usr/share/java/org.ow2.sat4j.{SAT4J_JARS[path.suffix[1:]]}.jar")
        command = ["java", "-XX:TieredStopAtLevel=1", "-jar", jar]
        present = shutil.which("java") and jar.exists()
    if not present:
        pytest.skip(f"{peer} is not installed")
    done = subprocess.run([*command, path], capture_output=True, text=True, timeout=HANG_SECONDS, check=False)
    return Outcome(done.returncode, done.stdout, done.stderr)


def original_cost(conversion, cost):
    for line in conversion.lines("c"):
        match line.split():
            case ["original", "maximum", "=", constant, "-", "cost"]:
                return int(constant) - cost
            case ["original", "cost", "=", "cost", "-", constant]:
                return cost - int(constant)
    return cost


@pytest.mark.parametrize("peer", ["clasp", "sat4j"])
@pytest.mark.parametrize("extension", ["opb", "wbo", "wcnf"])
@pytest.mark.parametrize("name", SOURCES)
def test_peers_find_the_same_optimum(ratchet, write, tmp_path, name, extension, peer):
    text, optimum = SOURCES[name]
    out = tmp_path / f"out.{extension}"
    conversion = ratchet("convert", write(name, text), out, "--wcnf-header")
    answer = run_peer(peer, out)
    assert answer.status == "OPTIMUM FOUND"
    assert original_cost(conversion, answer.costs[-1]) == optimum


@pytest.mark.parametrize("peer", ["clasp", "sat4j"])
@pytest.mark.parametrize("extension", ["opb", "cnf"])
@pytest.mark.parametrize(("total", "status"), [(12, "SATISFIABLE"), (13, "UNSATISFIABLE")])
def test_peers_decide_alike(ratchet, write, tmp_path, total, status, extension, peer):
    out = tmp_path / f"out.{extension}"
    assert ratchet("convert", write("in.opb", f"3 a + 5 b + 7 c + 9 d = {total} ;"), out).code == 0
    assert run_peer(peer, out).status == status


@pytest.mark.parametrize("peer", ["clasp", "sat4j"])
def test_peers_read_a_wbo_file_without_soft_constraints(ratchet, write, tmp_path, peer):
    out = tmp_path / "out.wbo"
    assert ratchet("convert", write("in.cnf", "p cnf 2 1\n1 -2 0\n"), out).code == 0
    assert run_peer(peer, out).status in ("SATISFIABLE", "OPTIMUM FOUND")


def test_the_offset_and_the_names_are_stated(ratchet, tmp_path):
    out = tmp_path / "OUT.WCNF"
    outcome = ratchet("convert", "-", out, stdin="min: -3 tea + 2 milk ;\nmilk - tea >= 0 ;\n")
    assert "original cost = cost - 3" in outcome.lines("c")
    comments = "c original cost = cost - 3\nc variable 1 is tea\nc variable 2 is milk\n"
    assert out.read_text() == comments + "h -1 2 0\n3 1 0\n2 -2 0\n"


def test_an_encoding_that_explodes_gives_way_to_adders(ratchet, write, tmp_path):
    source = write("in.opb", " ".join(f"+{2**30 + 2**i} x{i + 1}" for i in range(24)) + f" <= {20 * 2**30} ;")
    outcome = ratchet("convert", source, tmp_path / "out.cnf", "--encoding", "totalizer")
    assert "adders state 1 constraint too large for the chosen encoding" in outcome.lines("c")
    assert ratchet(tmp_path / "out.cnf").status == "SATISFIABLE"


def test_a_file_is_converted_in_place_through_a_link(ratchet, write, tmp_path):
    path = write("in.opb", "x1 + x2 <= 1 ;")
    path.chmod(0o640)
    link = tmp_path / "link.opb"
    link.symlink_to(path)
    assert ratchet("convert", link, link).code == 0
    assert path.read_text() == "* #variable= 2 #constraint= 1\n-1 x1 -1 x2 >= -1 ;\n"
    assert link.is_symlink()
    assert path.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        ("min: x1 ;", "out.cnf", "the objective would be lost"),
        ("x1 >= 1", "out.cnf", "missing ';'"),
        ("x1 >= 1 ;", "out.txt", "OUT must end in"),
        ("x1 >= 1 ;", "out.cnf.gz", "OUT must end in"),
    ],
)
def test_a_refusal_keeps_the_old_file(ratchet, write, text, name, message):
    out = write(name, "old")
    outcome = ratchet("convert", write("in.opb", text), out)
    assert (outcome.code, out.read_text()) == (1, "old")
    assert message in outcome.stderr


def test_a_failed_write_keeps_the_old_file_and_leaves_no_other(ratchet, write, tmp_path, endless_cnf):
    out = write("out.opb", "old")
    outcome = ratchet(
        "convert", endless_cnf, out, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
    )
    assert (outcome.code, out.read_text()) == (1, "old")
    assert f"cannot write to {out}" in outcome.stderr
    assert set(tmp_path.iterdir()) == {endless_cnf, out}


def test_a_missing_folder_is_named(ratchet, tmp_path):
    out = tmp_path / "missing" / "out.opb"
    outcome = ratchet("convert", "-", out, stdin="x1 >= 1 ;")
    assert outcome.code == 1
    assert f"cannot write to {out}" in outcome.stderr
