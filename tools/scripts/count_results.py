"""Add up the results that tools/test left in a folder, and fail if any step did.

Each step leaves NAME.status, its exit status. A test runner also leaves its report, NAME.doctest or
NAME.xml (JUnit), and counts as its test cases. Any other step counts as one test.
"""

import re
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

DOCTEST_TOTALS = re.compile(r"test cases: *\d+ \| *(\d+) passed \| *(\d+) failed \| *(\d+) skipped")


def doctest_counts(report: Path) -> Counter[str]:
    totals = DOCTEST_TOTALS.search(report.read_text(errors="replace"))
    return Counter(passed=int(totals[1]), failed=int(totals[2]), skipped=int(totals[3])) if totals else Counter()


def junit_counts(report: Path) -> Counter[str]:
    def outcome(case: ElementTree.Element) -> str:
        marks = {child.tag for child in case}
        if marks & {"failure", "error"}:
            return "failed"
        return "skipped" if "skipped" in marks else "passed"

    return Counter(map(outcome, ElementTree.parse(report).iter("testcase")))


def step_counts(status: Path) -> Counter[str]:
    if (report := status.with_suffix(".doctest")).exists():
        counts = doctest_counts(report)
    elif (report := status.with_suffix(".xml")).exists():
        counts = junit_counts(report)
    else:
        counts = Counter(passed=int(succeeded(status)))
    # A crash, a leak found at exit or an empty run fails no test case, and must still count.
    if not succeeded(status) or counts["passed"] == 0:
        counts["failed"] = max(counts["failed"], 1)
    return counts


def succeeded(status: Path) -> bool:
    return status.read_text().strip() == "0"


def main() -> int:
    total: Counter[str] = Counter()
    for status in sorted(Path(sys.argv[1]).glob("*.status")):
        counts = step_counts(status)
        if counts["failed"]:
            print(f"FAILED: {status.stem}")
        total += counts
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
