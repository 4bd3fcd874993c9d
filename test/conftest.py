from pathlib import Path


def pytest_addoption(parser):
    default = Path(__file__).parent.parent / "build" / "ratchet"
    parser.addoption("--ratchet", type=Path, default=default, help="the program to test (default: build/ratchet)")
