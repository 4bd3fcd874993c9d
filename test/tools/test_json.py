from program import INSTANCES


def test_an_optimum(ratchet):
    run = ratchet(INSTANCES / "vertex-cover.wcnf", "--json")
    answer = run.json
    figures = answer.pop("statistics")
    assert run.code == 30
    assert answer == {
        "status": "optimal",
        "cost": 21,
        "lower_bound": 21,
        "upper_bound": 21,
        "stopped_by": None,
        "notes": [],
        "model": [1, -2, 3, -4, 5, -6, 7, 8, 9, -10],
    }
    assert {"conflicts", "decisions", "propagations"} <= figures.keys()
    assert figures["solutions"] >= 1
    assert 0 < figures["seconds_to_read"] <= figures["seconds_to_best"] <= figures["seconds"]
    assert 0 <= figures["seconds_to_prove"] <= figures["seconds"]


def test_a_refutation_has_no_cost_bound_or_model(ratchet):
    run = ratchet("-", "--json", stdin="min: +1 x1 ;\n+1 x1 >= 2 ;\n")
    assert (run.code, run.json["status"]) == (20, "unsatisfiable")
    assert [run.json[key] for key in ("cost", "lower_bound", "upper_bound", "model")] == [None] * 4


def test_a_decision_has_a_model_and_no_cost(ratchet):
    run = ratchet("-", "--json", stdin="p cnf 5 2\n2 0\n4 0\n")
    assert (run.code, run.json["status"], run.json["cost"]) == (10, "satisfiable", None)
    assert run.json["model"] == [-1, 2, -3, 4, -5]
    assert run.json["statistics"]["seconds_to_prove"] is None


def test_huge_costs_stay_exact(ratchet):
    answer = ratchet("-", "--json", stdin=f"min: -{2**200 + 1} a +1 b ;\n").json
    assert (answer["cost"], answer["lower_bound"]) == (-(2**200) - 1, -(2**200) - 1)
    assert answer["model"] == {"a": True, "b": False}


def test_a_quoted_name_is_spelled_as_on_the_v_line(ratchet):
    text = '+1 "café" >= 1 ;\n'
    (name,) = ratchet("-", stdin=text).model
    assert "café" in name
    assert ratchet("-", "--json", stdin=text).json["model"] == {name: True}


def test_notes_are_kept(ratchet):
    (note,) = ratchet(INSTANCES / "pigeons.cnf", "--format", "wcnf", "--json").json["notes"]
    assert "weight 1" in note
