"""What the soundness runs hold Ratchet's answers against."""

import re
import subprocess
from decimal import Decimal

SECONDS_EACH = 3
# No solution costs this much, so it stands for a refutation.
REFUTED = Decimal("Infinity")


def output_of(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=600)


def peer_bounds(model, folder):
    """What clasp can tell of the least cost."""
    (folder / "peer.opb").write_text(model.as_opb())
    output = output_of("clasp", f"--time-limit={SECONDS_EACH}", "--quiet=1", folder / "peer.opb").stdout
    costs = [int(cost) for cost in re.findall(r"(?m)^o (\d+)", output)]
    status = re.search(r"(?m)^s (\w+)", output)[1]
    upper = REFUTED if status in ("UNSATISFIABLE", "UNKNOWN") else min(costs, default=0)
    return upper if status in ("UNSATISFIABLE", "OPTIMUM") else 0, upper
