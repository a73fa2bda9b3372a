#!/usr/bin/env python3
"""Prints the ninja targets that a suite's tests need: list-suite-targets.py BUILD_DIR SUITE

`meson test` would build them itself, but not at a priority of its own.
"""

import json
import sys
from pathlib import Path


def main(build: Path, suite: str) -> None:
    info = build / "meson-info"
    tests = json.loads((info / "intro-tests.json").read_text(encoding="utf-8"))
    targets = json.loads((info / "intro-targets.json").read_text(encoding="utf-8"))
    needed = {id for test in tests if f"flitscope:{suite}" in test["suite"] for id in test["depends"]}
    for target in targets:
        if target["id"] in needed:
            print(Path(target["filename"][0]).relative_to(build))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), sys.argv[2])
