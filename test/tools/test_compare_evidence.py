"""What keeps a comparison from misleading: early endings, logs, strict copies, known answers and further measures."""

import gzip
import re
import sys

import pytest
from racing import CHOICE, RIGHT, peer, says

HASTY = r"o 3\ns OPTIMUM FOUND\nv -x1 x2\n"


def measures(run):
    """The last table of the terminal's report, by row and column."""
    heads, *rows = (re.split(r" {3,}", line) for line in run.stdout.split("\n\n")[-2].splitlines())
    return {cells[0]: dict(zip(heads[1:], cells[1:], strict=True)) for cells in rows}


def test_an_early_ending_is_pointed_out_with_the_last_words_of_either_stream(race):
    run = race(
        "a.opb",
        *peer("out", "echo c reading; echo 'c cannot parse line 1'; echo c; echo s UNKNOWN"),
        *peer("both", "echo bad token; printf 'old licence' >&2"),
        *says("lacking", r"s UNSUPPORTED\n"),
        *peer("mute", "true"),
        *says("modest", r"c done\no 3\ns SATISFIABLE\nv -x1 x2\n"),
    )
    assert run.code == 0
    assert run.stdout.splitlines()[:5] == [
        "gave up: out on a.opb: c cannot parse line 1",
        "gave up: both on a.opb: old licence; on standard output: bad token",
        "gave up: lacking on a.opb: s UNSUPPORTED",
        "gave up: mute on a.opb: it ended without a word",
        "",
    ]
    assert re.findall(r"(?m)^(\w+) ended early without an answer in 1 run", run.stdout) == [
        "out",
        "both",
        "lacking",
        "mute",
    ]
    page = (race.out / "report.html").read_text()
    assert page.index("c cannot parse line 1") < page.index("<h1>")


def test_a_solver_that_keeps_its_own_time_limit_has_not_ended_early(race):
    nothing = {"status": "unknown", "valid_model": False, "cost": None, "trace": []}
    race.store("a.opb", "black-box", 59, **nothing)
    race.store("a.opb", "gray-box", 1, **nothing)
    assert measures(race("a.opb"))["ended early"] == {"black-box": "0", "gray-box": "1", "virtual best": "-"}


def test_each_run_keeps_a_bounded_log(race):
    flood = rf"seq 50000; head -c 900000 /dev/zero | tr '\0' x; echo; printf '\033[2Jbye' >&2; {RIGHT}"
    race.add("b/a.opb")
    assert race("a.opb", "b", *peer("../x y", flood), *peer("..-x_y", RIGHT), *peer(".._x_y", RIGHT)).code == 0
    assert sorted(race.out / row["log"] for row in race.rows) == sorted((race.out / "logs").iterdir())
    log = (race.out / race.rows[0]["log"]).read_text()
    assert len(log) < 4000
    assert "ended with exit code 0" in log
    assert "== standard output ==\n1\n2\n" in log
    assert "\n100\n[lines left out: 49804]\n49905\n" in log
    assert log.endswith(
        f"{'x' * 300} [bytes left out: 899700]\no 2\ns OPTIMUM FOUND\nv x1 -x2\n\n== standard error ==\n\\x1b[2Jbye\n"
    )


@pytest.mark.parametrize(
    ("name", "content", "mark", "opening", "goal", "cost"),
    [
        ("n.opb", "max: 1.5 a +2 b*c -1 ~c ;\n1 a +1 b <= 1 ;\n", "strict", "* #variable=", "maximise", "2"),
        ("n.wbo", "soft: ;\n[2] 1 a >= 1 ;\n[3] 1 ~a >= 1 ;\n", "strict", "* #variable=", "minimise", "2"),
        ("n.wcnf", "h 1 2 0\n-0.5 1 0\n3 -2 0\n", "strict", "p wcnf ", "minimise", "0"),
        ("n.wcnf", "p wcnf 2 3 9\n9 1 2 0\n2 -1 0\n3 -2 0\n", "modern", "h 1 2 0", "minimise", "2"),
        ("n.lp", "max\n 3 n - 20\nst\n 2 n <= 9\ngeneral\n n\nend\n", "strict", "* #variable=", "maximise", "-8"),
        ("n.for", "a /\\ ~b\n", "strict", "p cnf ", "decide", None),
    ],
)
def test_a_peer_can_have_a_competitions_dialect(race, ratchet, name, content, mark, opening, goal, cost):
    race.add(name, content)
    race.add("strict.sh", f'grep -v "^c " "$1" > seen; "{ratchet.path}" "$1"; echo x > "$1"; rm "$1"')
    assert race(name, "--peer", f"p=sh strict.sh {{{mark}}}").code == 0
    assert (race.folder / "seen").read_text().startswith(opening)
    assert not re.search(r"(?m)^[^*].*~", (race.folder / "seen").read_text())
    assert [(record["goal"], record["cost"], record["valid_model"]) for record in race.records] == [
        (goal, cost, True)
    ] * 2
    assert [row["solved"] for row in race.rows] == ["1", "1"]
    assert cost is None or race.records[1]["trace"][-1][1] == cost
    assert list(race.temporary.iterdir()) == []


def test_a_copy_that_would_lose_solutions_is_not_offered(race):
    race.add("n.lp", "min\n n - m\nst\n 2 n - 2 m >= 1\ngeneral\n n m\nend\n")
    race("n.lp", "--peer", "p=true {strict}", "--peer", "q=true {modern}")
    assert set(race.by_solver("result", "remark").values()) == {
        ("unreadable", "n.lp: an integer has no bound, so no OPB file has the same solutions")
    }


def test_a_peer_does_not_lose_on_what_it_was_not_given(race, ratchet):
    race.add("n.lp", "min\n n - m\nst\n 2 n - 2 m >= 1\ngeneral\n n m\nend\n")
    run = race("a.opb", "n.lp", *says("p", r"s UNKNOWN\n"), "--peer", f"q='{ratchet.path}' {{strict}}")
    assert "q solved 1 of 1 instance against 0" in run.stdout
    assert "Left out of the scores: 1 instance that only some" in run.stdout


def test_a_run_with_a_model_has_not_ended_early_but_its_complaint_is_shown(race):
    model = r"printf 'o 3\nv -x1 x2\n'"
    run = race("a.opb", *peer("p", f"{model}; kill -9 $$"), *peer("q", f"{model}; echo s UNKNOWN; echo full >&2"))
    assert "gave up: q on a.opb: full" in run.stdout
    assert measures(run)["ended early"] == {"p": "0", "q": "0", "virtual best": "-"}


def test_a_row_of_the_table_is_about_one_instance(race):
    race.add("s/a.opb", "min: 1 x1 ;\n1 x1 >= 1 ;\n")
    race.add("s/hard/a.opb")
    for table in ("s/known.tsv", "tables/known.tsv"):
        race.add(table, "path\tstatus\tcost\na.opb\tOPT\t1\n")
    beside = race("s", "--answers", "s/known.tsv")
    assert beside.code == 0
    assert "The known answers cover 1 of 2 instances." in beside.stdout
    elsewhere = race("s", "--answers", "tables/known.tsv")
    assert elsewhere.code == 1
    assert "known.tsv:2:1: this row fits both" in elsewhere.stderr


@pytest.mark.parametrize(
    ("cost", "published", "code"),
    [("0", "-1.1e-12", 0), ("1234567890123", "1.23456789e12", 0), ("1234567890123", "1234567890122", 2)],
)
def test_only_a_floating_point_cost_is_approximate(race, cost, published, code):
    for solver in ("black-box", "gray-box"):
        race.store("a.opb", solver, 1, cost=cost, trace=[[0.5, cost]])
    race.add("known.tsv", f"path\tstatus\tcost\na.opb\tOPT\t{published}\n")
    assert race("a.opb", "--answers", "known.tsv").code == code


@pytest.mark.parametrize(
    "table",
    [
        "path\tfamily\tstatus\tcost\nother/a.opb\tf\tUNSAT\nsuite/a.opb.xz\tf\tOPT\t2\na.opb\tf\tOPT\t3\n",
        '\ufeffCost, Instance ,note\r\n\r\n2,"../suite/a.opb","a ""b"", c"\r\n',
        "status\tpath\tcost\n\ta.opb\t1.999",
    ],
)
def test_known_answers_catch_a_false_claim_without_a_second_solver(race, table):
    race.add("suite/a.opb.gz", gzip.compress(CHOICE.encode()))
    race.add("tables/known", table)
    liars = ["suite", *says("hasty", HASTY), *says("refuter", r"s UNSATISFIABLE\n")]
    assert race("suite", *says("hasty", HASTY), *peer("mute", "true")).code == 0
    run = race(*liars, "--answers", "tables/known")
    assert run.code == 2
    assert "WRONG: hasty on a.opb.gz: claims that 3 is optimal, but the known answers have a solution" in run.stdout
    alone = race("suite", *says("refuter", r"s UNSATISFIABLE\n"), *peer("mute", "true"), "--answers", "tables/known")
    assert alone.stdout.startswith("WRONG: refuter on a.opb.gz: claims that there is no solution, but the known")


@pytest.mark.parametrize(
    ("row", "remark"),
    [
        ("UNSAT\t", "they have no solution, but p found one"),
        ("OPT\t3", "they call 3 optimal, but p found a solution of cost 2"),
        ("SAT\t3", None),
        ("OPT\t1.99999999999", None),
        ("OPT\t2.00000000001", None),
    ],
)
def test_a_checked_model_outranks_the_table(race, row, remark):
    race.add("b.opb")
    race.add("known.tsv", f"path\tstatus\tcost\na.opb\t{row}\n")
    run = race("a.opb", "b.opb", *peer("p", RIGHT), *peer("q", RIGHT), "--answers", "known.tsv")
    assert run.code == 0
    assert re.findall(r"The known answers are wrong about a.opb: (.*)\.", run.stdout) == ([remark] if remark else [])
    assert "The known answers cover 1 of 2 instances." in run.stdout
    assert {row["anytime"] for row in race.rows} == {"1.000000"}


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        ("", "known.tsv:1:1: the first line must name the columns"),
        ("a.opb\tOPT\t2\n", "known.tsv:1:1: the first line must name the columns"),
        ("path,status\n\na.opb,maybe\n", "known.tsv:3:1: expected OPT, SAT, UNSAT or nothing"),
        ("path\tcost\na.opb\t1,5\n", "known.tsv:2:1: expected a number"),
        ("path,cost\na.opb,1,5\n", "this row has 3 cells"),
        ("path,cost\n,1\n", "this row has no path"),
        ('path,cost\n"a.opb,1\n', "a quote is left open"),
        ("path,status,cost\na.opb,UNSAT,1\n", "has no cost"),
        ("path,cost\na.opb,1\n./a.opb.gz,2\n", "known.tsv:3:1: an earlier row gives another answer"),
        ("path,cost\nba.opb,1\nx/a.opb,1\n", "no path in this table"),
    ],
)
def test_a_bad_table_is_refused_before_any_run(race, table, fault):
    race.add("known.tsv", table)
    run = race("a.opb", "--answers", "known.tsv")
    assert (run.code, run.stdout) == (1, "")
    assert fault in run.stderr
    assert not race.out.exists()


def test_the_anytime_measures_and_the_virtual_best(race):
    def store(instance, solver, seconds, trace, **changes):
        last = {"cost": trace[-1][1], "seconds_to_best": trace[-1][0]}
        race.store(instance, solver, seconds, trace=trace, **last | changes)

    store("s/a.opb", "black-box", 30, [[6, "18"], [12, "9"]])
    # The last o line has no model, and so earns nothing.
    store("s/a.opb", "gray-box", None, [[20, "19"], [30, "1"]], cost="19")
    store("s/b.opb", "black-box", None, [[6, "-1"], [10, "5"]], goal="maximise")
    store("s/b.opb", "gray-box", None, [[1, "7"]], goal="maximise", valid_model=False, cost=None, status="unknown")
    for solver, seconds in (("black-box", 8), ("gray-box", 2)):
        race.store("s/c.opb", solver, seconds, goal="decide", status="satisfiable", cost=None, trace=[])
    race.add("known.tsv", "path\tcost\nb.opb\t10\n")
    run = race("s", "--answers", "known.tsv")
    assert [(row["anytime"], row["primal_integral"]) for row in race.rows] == [
        ("1.000000", "9.000000"),
        ("0.500000", f"{20 + 40 * 10 / 19:.6f}"),
        (f"{11 / 16:.6f}", "35.000000"),
        ("0.000000", "60.000000"),
        ("", ""),
        ("", ""),
    ]
    table = measures(run)
    assert table["anytime score"] == {"black-box": "0.844", "gray-box": "0.250", "virtual best": "0.844"}
    assert table["primal integral (s)"] == {"black-box": "22.0", "gray-box": "50.5", "virtual best": "22.0"}
    assert table["instances solved"] == {"black-box": "2", "gray-box": "1", "virtual best": "2"}
    assert table["mean PAR-2 (s)"] == {"black-box": "52.7", "gray-box": "80.7", "virtual best": "50.7"}
    assert table["total CPU time (s)"] == {"black-box": "-", "gray-box": "-", "virtual best": "-"}


def test_cpu_time_counts_subprocesses_and_the_machine_is_described(race):
    spin = f"{sys.executable} -Sc 'import time\nwhile time.process_time() < 0.1: pass'"
    run = race("a.opb", *peer("busy", f"{spin}; {spin}; {RIGHT}"), *peer("idle", f"sleep 0.4; {RIGHT}"))
    busy, idle = race.records
    assert busy["cpu_seconds"] >= 0.2
    assert idle["cpu_seconds"] < idle["seconds"] - 0.3
    assert "idle had much less CPU time than wall time in 1 run" in run.stdout
    assert re.fullmatch(r".+, \d+ logical cores?, \d+ GB, Linux \S+", busy["machine"])
    assert f"Machine: {busy['machine']}\n" in run.stdout


def test_several_cores_and_machines_are_warned_of(race):
    race.store("a.opb", "black-box", 10, cpu_seconds=19, machine="<one>", log='logs/" onclick="x')
    race.store("a.opb", "gray-box", 10, cpu_seconds=9, machine="two", log="javascript:x")
    run = race("a.opb")
    assert re.findall(r"(?m)^(\S+) had much (\w+) CPU time", run.stdout) == [("black-box", "more")]
    assert "The runs come from 2 kinds of machine." in run.stdout
    page = (race.out / "report.html").read_text()
    assert [text for text in ("<one>", "onclick", "javascript:") if text in page] == []


def test_totals_of_time_do_not_leave_out_older_runs(race):
    race.store("b.opb", "black-box", 10)
    race.store("b.opb", "gray-box", 10, cpu_seconds=10, machine="one")
    run = race("a.opb", "b.opb")
    times = measures(run)["total CPU time (s)"]
    assert (times["black-box"], float(times["gray-box"]) >= 10) == ("-", True)
    assert "The machine of 1 run was not recorded." in run.stdout
