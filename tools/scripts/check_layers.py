"""Check that includes run down the layers. Takes C++ files, by their paths from the project's root."""

import posixpath
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Lowest first.
LAYERS = ["core", "parsers", "encodings", "pb", "maxsat", "api", "tools", "test"]
# The solving layers work on a Problem and never see a file.
BARRED = {("pb", "parsers"), ("maxsat", "parsers")}
INCLUDE = re.compile(r'\s*#\s*include\s*(["<])([^">]+)[">]')


def fault(layer: str, header: str, quoted: bool) -> str | None:
    """What is wrong with including the header from the layer, if anything."""
    target = posixpath.normpath(header).split("/")[0]
    if target not in LAYERS:
        return f"{header} is not named from the project's root" if quoted else None
    if LAYERS.index(target) > LAYERS.index(layer) or (layer, target) in BARRED:
        return f"{layer}/ may not include {header}"
    return None


def faults(path: Path) -> Iterator[str]:
    layer = path.parts[0]
    if layer not in LAYERS:
        yield f"{path}:1: the file is in no layer"
        return
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), start=1):
        if (include := INCLUDE.match(line)) and (text := fault(layer, include[2], include[1] == '"')):
            yield f"{path}:{number}: {text}"


def main() -> int:
    found = [text for name in sys.argv[1:] for text in faults(Path(name))]
    for text in found:
        print(text, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
