"""ratchet compare: what it runs, and what it makes of the answers."""

import gzip
import lzma
import os
import pty
import re

import pytest
from program import HANG_SECONDS
from racing import CHOICE, RIGHT, peer, says


def test_one_file_shows_the_two_modes_side_by_side(ratchet, searching_wcnf, tmp_path):
    run = ratchet("compare", searching_wcnf.name, cwd=tmp_path)
    table = {cells[0]: cells[1:] for line in run.stdout.splitlines()[:9] if (cells := re.split(r" {2,}", line))}
    alone = [ratchet(searching_wcnf, "--mode", mode) for mode in ("black-box", "gray-box")]
    assert run.code == 0
    assert table["searching.wcnf"] == ["black-box", "gray-box"]
    assert table["result"] == ["optimal", "optimal"]
    assert table["cost"] == [str(each.costs[-1]) for each in alone]
    assert table["conflicts"] == [f"{each.statistics['conflicts']:.0f}" for each in alone]
    assert table["intermediate solutions"] == [str(len(each.costs)) for each in alone]
    for side in (0, 1):
        parts = [float(table[f"time {part} (s)"][side]) for part in ("to the best solution", "for the final proof")]
        assert sum(parts) <= float(table["time (s)"][side]) * 1.02 + 0.002
        assert float(table["peak memory (MB)"][side]) > 1
    assert list(tmp_path.iterdir()) == [searching_wcnf]


def test_folders_are_searched_for_instances(race, ratchet):
    race.add("suite/pb/a.OPB")
    race.add("suite/sat/deep/b.cnf.gz", gzip.compress(b"p cnf 1 2\n1 0\n-1 0\n"))
    race.add("suite/sat/c.cnf", "p cnf 1 1\n1 0\n")
    race.add("suite/notes.txt")
    race.add("suite/._a.opb")
    (race.folder / "suite/sat/loop").symlink_to("..")
    run = ratchet("compare", "suite", "./suite/pb/a.OPB", "--modes", "gray-box", "--jobs", 2, cwd=race.folder)
    race.out = race.folder / "compare-results"
    assert run.code == 0
    assert [(row["instance"], row["family"], row["result"], row["solved"], row["cost"]) for row in race.rows] == [
        ("suite/pb/a.OPB", "pb", "optimal", "1", "2"),
        ("suite/sat/c.cnf", "sat", "satisfiable", "1", ""),
        ("suite/sat/deep/b.cnf.gz", "sat/deep", "unsatisfiable", "1", ""),
    ]
    assert "gray-box solved 3 of 3 instances" in run.stdout
    assert re.findall(r"\] (\d/3) gray-box", run.stderr) == ["1/3", "2/3", "3/3"]
    assert {file.name for file in race.out.iterdir()} == {
        "cactus.svg",
        "logs",
        "report.html",
        "results.csv",
        "results.jsonl",
    }


def test_a_terminal_gets_a_progress_bar(race):
    screen, terminal = pty.openpty()
    with race.start("a.opb", stderr=terminal) as process:
        assert process.wait(HANG_SECONDS) == 0
    shown = os.read(screen, 65536).decode()
    os.close(terminal)
    os.close(screen)
    assert "\r\x1b[K[############............] 1/2 runs in 0:" in shown
    assert "\n" not in shown


def test_options_and_seeds_reach_the_solvers(race, ratchet, searching_wcnf):
    options = ["--mode", "black-box", "--branching", "vsids"]
    config = f"tuned={' '.join(options)} --seed=5"
    seeded = peer("seeded", 'echo "c Conflicts : 10$2 (of all kinds)"')
    assert race(searching_wcnf, "--config", config, *seeded, "--seeds", 2).code == 0
    expected = [ratchet(searching_wcnf, *options, "--seed", seed).statistics["conflicts"] for seed in (5, 6)]
    assert [(row["solver"], row["seed"], int(row["conflicts"])) for row in race.rows] == [
        ("tuned", "0", expected[0]),
        ("seeded", "0", 100),
        ("tuned", "1", expected[1]),
        ("seeded", "1", 101),
    ]


def test_a_lone_peer_meets_ratchet_and_gets_a_plain_copy(race):
    name = "-a b;$(x)'.opb.xz"
    race.add(name, lzma.compress(CHOICE.encode()))
    assert race(*peer("copier", f'cp "$1" seen; echo "$1" > path; {RIGHT}'), "--", name).code == 0
    assert race.by_solver("result", "cost") == {"auto": ("optimal", "2"), "copier": ("optimal", "2")}
    assert (race.folder / "seen").read_text() == CHOICE
    assert re.fullmatch(rf"{race.temporary}/[\w-]+/-a_b___x__\.opb\n", (race.folder / "path").read_text())
    assert list(race.temporary.iterdir()) == []


def test_commands_are_split_without_a_shell(race):
    race.add("words.sh", 'printf "%s\\n" "$@" > words')
    race("a.opb", "--peer", r"""p=sh words.sh 'a  b' "c\"d" e\ f '' $HOME * > --file={}""")
    words = (race.folder / "words").read_text().splitlines()
    assert words[:-1] == ["a  b", 'c"d', "e f", "", "$HOME", "*", ">"]
    assert re.fullmatch(r"--file=/.*/a\.opb", words[-1])


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        (["--modes", "gray-box,white-box"], "--modes 'white-box': --mode takes "),
        (["--modes", "auto,auto"], "two solvers are named 'auto'"),
        (["--config", "x=--learning fast"], "--config 'x=--learning fast': --learning takes "),
        (["--config", "x=--no-such-option"], "unrecognised option '--no-such-option'"),
        (["--config", "x=--time-limit=5"], "--time-limit cannot differ"),
        (["--config", "x=--mode 'auto"], "a quote is left open"),
        (["--config", "nameless"], "it must start with a name and '='"),
        (["--peer", "x=sh"], "needs {} where the file goes"),
        (["--peer", "x=no-such-solver {}"], "'no-such-solver' is not on the PATH"),
        (["--peer", "x=./a.opb {}"], "'./a.opb' is not an executable file"),
        (["--seeds", "10001"], "--seeds takes at most 10000"),
        (["--jobs", "0"], "--jobs takes a whole number from 1"),
        (["absent.opb"], "absent.opb: no such file or folder"),
        (["temporary"], "temporary holds no .opb"),
        (["-"], "standard input"),
    ],
)
def test_bad_requests_are_refused_before_any_run(race, arguments, fault):
    run = race("a.opb", *arguments)
    assert (run.code, run.stdout) == (1, "")
    assert fault in run.stderr
    assert not race.out.exists()


def test_wrong_answers_come_first_and_fail_the_command(race):
    lies = {
        "refuter": (r"s UNSATISFIABLE\n", "claims that there is no solution, but honest found one"),
        "hasty": (
            r"o 3\ns OPTIMUM FOUND\nv -x1 x2\n",
            "claims that 3 is optimal, but honest found a solution of cost 2",
        ),
        "breaker": (r"o 0\ns OPTIMUM FOUND\nv -x1 -x2\n", "the model breaks the hard constraint on line 2"),
        "boaster": (r"o 1\ns SATISFIABLE\nv -x1 x2\n", "the last o line says 1, but the model costs 3"),
        "secretive": (r"o 2\ns OPTIMUM FOUND\n", "the s line claims a solution, but there is no model"),
        "torn": (r"s UNSATISFIABLE\nv x1 x2\n", "the s line says unsatisfiable, but there is a model"),
        "partial": (r"s SATISFIABLE\nv x1\n", "the model cannot be read: "),
        "vague": (r"s MAYBE\n", "the s line cannot be read: "),
        "comma": (r"o 2,0\ns SATISFIABLE\nv x1 x2\n", "the o line cannot be read: "),
    }
    liars = [word for name, (output, _) in lies.items() for word in says(name, output)]
    modest = says("modest", r"o 3\ns SATISFIABLE\nv -x1 x2\n")
    run = race("a.opb", *liars, *modest, *peer("honest", RIGHT))
    assert run.code == 2
    for line, (name, (_, reason)) in zip(run.stdout.splitlines(), lies.items(), strict=False):
        assert line.startswith(f"WRONG: {name} on a.opb: {reason}")
    assert race.by_solver("result", "solved") == dict.fromkeys(lies, ("wrong", "0")) | {
        "modest": ("satisfiable", "0"),
        "honest": ("optimal", "1"),
    }
    assert race("a.opb", *liars, *modest, *peer("honest", RIGHT)).code == 2


def test_costs_are_exact_and_maximising_is_understood(race):
    big = 10**400
    race.add("a.opb", f"max: {big} x1 +1 x2 ;\n")
    run = race("a.opb", *says("near", rf"o {big}\ns OPTIMUM FOUND\nv x1 -x2\n"))
    assert run.code == 2
    assert race.by_solver("result", "cost") == {"auto": ("optimal", str(big + 1)), "near": ("wrong", str(big))}
    assert [record["cost"] for record in race.records] == [str(big + 1), str(big)]
    assert not re.search(r"\b(nan|inf)\b", (race.out / "report.html").read_text())


def test_a_peer_is_timed_by_its_lines(race):
    script = (
        r"printf 'o 5\r\nv x1 x2\r\n'; sleep 0.1; printf 'o'; printf ' 2\r\no 2\r\nc seconds_to_best 99\r\n'; "
        r"sleep 0.1; printf 's OPTIMUM FOUND\r\nv x1\r\nv -x2'"
    )
    assert race("a.opb", *peer("slow", script)).code == 0
    record = race.records[1]
    assert (record["status"], record["cost"], record["solutions"]) == ("optimal", "2", 2)
    assert [cost for _, cost in record["trace"]] == ["5", "2"]
    assert record["seconds_to_best"] == record["trace"][1][0] >= 0.1
    assert 0.2 <= record["seconds_to_best"] + record["seconds_to_prove"] <= record["seconds"] + 1e-5


def test_an_unreadable_file_is_a_row(race):
    race.add("bad/cut.opb", "min: 1 x1")
    race.add("bad/cut.opb.xz", lzma.compress(CHOICE.encode())[:-20])
    (race.folder / "bad/gone.opb").symlink_to("nowhere")
    os.mkfifo(race.folder / "bad/pipe.opb")
    run = race("a.opb", "bad", *peer("honest", RIGHT))
    assert run.code == 0
    assert [row["result"] for row in race.rows] == ["optimal"] * 2 + ["unreadable"] * 8
    assert run.stdout.startswith("unreadable: bad/cut.opb: bad/cut.opb:1:")
    assert run.stdout.count("unreadable: ") == 4


def test_a_request_to_count_is_not_judged(race):
    race.add("count.opb", "count: x1 x2 ;\n1 x1 +1 x2 >= 1 ;\n")
    run = race("count.opb")
    assert run.code == 0
    assert [row["result"] for row in race.rows] == ["unreadable"] * 2
    assert "count.opb: the file asks for its solutions to be counted" in run.stdout


def test_a_broken_formula_is_named_by_its_line(race):
    race.add("both.for", "\na /\\ b\n")
    run = race("both.for", *says("liar", r"s SATISFIABLE\nv a -b\n"))
    assert run.code == 2
    assert "the model breaks the hard constraint on line 2" in run.stdout


def test_names_stay_text_in_the_terminal_and_the_csv(race):
    names = {
        "=1+1.opb": "'=1+1.opb",
        "@a.opb": "'@a.opb",
        " +a.opb": "' +a.opb",
        'a,"b".opb': 'a,"b".opb',
        "\x1b[2J\n.opb": r"\x1b[2J\x0a.opb",
        os.fsdecode(b"\xff.opb"): r"\xff.opb",
        r"\xff.opb": r"\x5cxff.opb",
        "é.opb": "é.opb",
    }
    for name in names:
        race.add(name, "not an instance")
    arguments = [*peer("+p", "true"), *peer("q", "true"), *names]
    run = race(*arguments)
    assert {(row["instance"], row["solver"]) for row in race.rows} == {
        (cell, solver) for cell in names.values() for solver in ("'+p", "q")
    }
    assert r"unreadable: \x1b[2J\x0a.opb" in run.stdout
    assert "\x1b" not in run.stdout + run.stderr
    assert "16 of 16 runs are already in" in race(*arguments).stderr
