"""The Python module, as installed."""

import itertools
import operator
import random
import signal
import threading
from decimal import Decimal
from types import SimpleNamespace

import pytest
from program import CONSTRAINT_FILES, INSTANCES

pytestmark = pytest.mark.optimised_only


@pytest.mark.parametrize("path", CONSTRAINT_FILES, ids=lambda path: path.name)
def test_a_file_gets_the_commands_answer(module, ratchet, path):
    expected = ratchet(path, "--json").json
    result = module.solve(path)
    for key in ("status", "cost", "lower_bound", "upper_bound", "model"):
        assert getattr(result, key) == expected[key], key
    solver = module.Solver()
    solver.load(path)
    again = solver.solve()
    assert (again.status, again.cost) == (result.status, result.cost)


def test_a_formula_is_refused(module):
    with pytest.raises(Exception, match="neither the library nor"):
        module.solve(INSTANCES / "congruence.for")


def test_threads_give_the_same_optimum(module, searching_wcnf):
    assert module.solve(searching_wcnf, threads=3).cost == module.solve(searching_wcnf).cost
    for threads in (-1, 1025, 2**40):
        with pytest.raises(ValueError, match="threads"):
            module.Solver(threads=threads)


def test_a_loaded_file_can_be_changed(module, write):
    solver = module.Solver()
    solver.load(write("a.wbo", "soft: 6 ;\n[2] +1 x7 x3 >= 1 ;\n[3] +1 x3 = 0 ;\n[4] +1 x7 >= 1 ;\n"))
    assert {name: int(literal) for name, literal in solver.names.items()} == {"x3": 3, "x7": 7}
    result = solver.solve()
    assert (result.cost, result.violated, result["x7"], result[3]) == (2, [0], True, False)
    assert solver.solve([-7]).status == "unsatisfiable"
    solver.set_weight(2, 1)
    assert solver.solve([-7]).cost == 3
    assert int(solver.add_variable()) == 8


def test_expressions_mean_what_they_say(module):
    generator = random.Random(1)
    comparisons = [operator.ge, operator.le, operator.gt, operator.lt, operator.eq, operator.ne]
    for _ in range(200):
        a, b, c, d = (generator.randint(-4, 4) for _ in range(4))
        compare = generator.choice(comparisons)
        solver = module.Solver()
        x, y, z = solver.add_variables(3)
        solver.add(compare(a * x - (~y + z) * b + 1, c - -z * d))
        found = []
        assert solver.enumerate(found.append)
        every = itertools.product((0, 1), repeat=3)
        expected = [(p, q, r) for p, q, r in every if compare(a * p - (1 - q + r) * b + 1, c + r * d)]
        assert sorted((result[x], result[y], result.value(z)) for result in found) == expected


def test_integers_of_any_size_and_long_sums(module):
    huge = 10**5000
    solver = module.Solver()
    literals = solver.add_variables(20_000)
    solver.add(sum(literals) >= len(literals))
    solver.add(sum([]) <= 0)
    solver.maximize(-huge * literals[0] + 7)
    assert solver.solve().cost == 7 - huge
    assert ~~literals[5] in set(literals)
    assert ~literals[5] not in literals[:9]


def test_pysat_formulas_are_taken_as_they_are(module):
    wcnf = SimpleNamespace(nv=4, hard=[[1, 2]], soft=[[-1], [-2], [3]], wght=[2, Decimal(3), 1.0], atms=[[[1, 3], 1]])
    result = module.solve(wcnf)
    assert (result.status, result.cost, len(result.model)) == ("optimal", 3, 4)
    assert module.solve(SimpleNamespace(nv=1, hard=[[1]], soft=[], wght=[])).cost == 0
    assert module.solve(SimpleNamespace(nv=1, clauses=[[1], [-1]])).status == "unsatisfiable"
    with pytest.raises(ValueError, match="whole number"):
        module.solve(SimpleNamespace(hard=[], soft=[[1]], wght=[0.5]))


def test_misuse_is_an_exception(module, write):
    solver = module.Solver()
    x, y = solver.add_variables(2)
    for error, misuse in [
        (TypeError, lambda: "2" * x),
        (TypeError, lambda: x * module.Solver().add_integer(0, 5)),
        (TypeError, lambda: 0 <= x + y <= 1),
        (TypeError, lambda: solver.add([not x])),
        (TypeError, lambda: solver.add([-x])),
        (TypeError, lambda: solver.load(7)),
        (ValueError, lambda: solver.add([0])),
        (ValueError, lambda: solver.solve([2**31])),
        (ValueError, lambda: solver.solve(time_limit=-1)),
        (ValueError, lambda: solver.add_soft(x, -1)),
        (ValueError, lambda: solver.set_weight(-1, 1)),
        (RuntimeError, lambda: solver.solve(on_solution=lambda _: solver.add(x))),
        (RuntimeError, lambda: solver.solve([x, ~x])[x]),
        (ZeroDivisionError, lambda: solver.solve(lazy=lambda _: 1 / 0)),
        (FileNotFoundError, lambda: module.solve("no such file")),
    ]:
        with pytest.raises(error):
            misuse()
    with pytest.raises(RuntimeError, match=r"bad\.opb:1:"):
        module.solve(write("bad.opb", "+1 x1 >= 1"))
    assert solver.solve([x, y, ~x]).core == [x, ~x]
    assert solver.enumerate(lambda _: False) is False


@pytest.mark.parametrize("way", ["interrupt", "ctrl-c"])
def test_other_threads_run_and_can_stop_a_call(module, endless_wcnf, way):
    path, price = endless_wcnf
    solver = module.Solver()
    solver.load(path)
    has_begun = threading.Event()

    def stop():
        has_begun.wait()
        solver.interrupt() if way == "interrupt" else signal.raise_signal(signal.SIGINT)

    thread = threading.Thread(target=stop)
    thread.start()
    try:
        result = solver.solve(on_solution=lambda _: has_begun.set())
        assert way == "interrupt"
    except KeyboardInterrupt:
        assert way == "ctrl-c"
        result = solver.solve(work_limit=1)
    finally:
        thread.join()
    assert result.status == "satisfiable"
    assert result.cost == price("".join("01"[literal > 0] for literal in result.model))
