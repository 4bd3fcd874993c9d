"""A short run of soundness.py, and its own parts."""

import collections
import shutil
from random import Random

import pytest
import soundness
import soundness_calls
from random_models import random_model

# clasp settles each of their calls at once.
CALL_SEEDS = (0, 1, 2)

needs_peers = pytest.mark.skipif(
    not (shutil.which("veripb") and shutil.which("clasp")), reason="VeriPB or clasp is absent; tools/test installs them"
)


@needs_peers
@pytest.mark.optimised_only
def test_structured_models_agree_with_clasp_and_veripb(ratchet):
    fired = collections.Counter()
    for seed in range(16):
        assert soundness.Trial.of(seed).fault(ratchet.path.parent, fired) is None, seed
    assert fired["settled by the peer"] > 0 < fired["presolve_rounds"]
    assert min(fired["integer programs"], fired["hints"], fired["decimals"]) > 0


@needs_peers
@pytest.mark.optimised_only
@pytest.mark.usefixtures("module")
def test_call_sequences_agree_with_clasp(monkeypatch):
    fired = collections.Counter()
    for seed in CALL_SEEDS:
        assert soundness_calls.CallTrial.of(seed).fault(None, fired) is None, seed
    assert min(fired["calls with a hint"], fired["calls with ranks"]) > 0
    monkeypatch.setattr(soundness_calls, "peer_bounds", lambda *_: (-1, -1))
    assert "clasp's bounds" in soundness_calls.CallTrial.of(CALL_SEEDS[0]).fault(None, fired)


@needs_peers
def test_a_peer_that_claims_less_is_a_disagreement(ratchet, monkeypatch):
    monkeypatch.setattr(soundness, "peer_bounds", lambda *_: (-1, -1))
    assert "the bounds of clasp" in soundness.Trial.of(0).fault(ratchet.path.parent, collections.Counter())


def test_shrinking_keeps_only_what_the_fault_needs():
    model = next(model for seed in range(99) if len((model := random_model(Random(seed))).rows) > 50 and model.wishes)
    needed = [model.rows[3], model.rows[40]]
    small = soundness.shrunk(model, lambda smaller: all(row in smaller.rows for row in needed))
    assert (sorted(small.rows), small.wishes) == (sorted(needed), [])
