import platform
import re
from pathlib import Path

import pytest
from program import hang_guard


@pytest.mark.optimised_only
def test_the_heap_and_large_blocks_ask_for_huge_pages(ratchet):
    if not Path("/sys/kernel/mm/transparent_hugepage").exists() or platform.libc_ver()[0] != "glibc":
        pytest.skip("this system has no huge pages for glibc")
    with ratchet.start("-") as process, hang_guard(process):
        # The pipe holds little of this, so the program has read nearly all of it when the call returns.
        process.stdin.write(b"h 1 2 0\n" * 2**22)
        mappings = Path(f"/proc/{process.pid}/smaps").read_text()
    names_and_flags = re.findall(r"(?ms)^[0-9a-f]+-[0-9a-f]+(?: \S+){4} *(\S*)$.*?^VmFlags:(.*?)$", mappings)
    assert {name for name, flags in names_and_flags if "hg" in flags.split()} == {"[heap]", ""}
