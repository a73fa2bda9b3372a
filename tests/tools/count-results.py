#!/usr/bin/env python3
"""Prints "N passed, N failed" for the last `meson test` in each of the given build folders.

Meson counts test programs; this counts the cases that they report in TAP. A case that ran in
several builds counts once, and as failed if it failed in any of them. So does a program that
failed without naming a case, a build that left no log, and each name given with --failed.
"""

import argparse
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

TAP_CASE = re.compile(r"^(ok|not ok) (?:\d+ )?(.*?)(?: # (SKIP|TODO).*| - .*)?$", re.MULTILINE)


def read_cases(build: Path) -> Iterator[tuple[str, bool]]:
    """Yields the name of each case that was not skipped, and whether it passed."""
    log = build / "meson-logs" / "testlog.json"
    if not log.exists():
        yield str(log), False
        return

    for line in log.read_text(encoding="utf-8").splitlines():
        program = json.loads(line)
        reported = TAP_CASE.findall(program.get("stdout", ""))
        cases = [(name, verdict == "ok") for verdict, name, skipped in reported if not skipped]
        succeeded = program["result"] in ("OK", "SKIP")
        if not succeeded and all(passed for _, passed in cases):
            cases.append(("", False))
        elif not reported and program["result"] == "OK":
            cases.append(("", True))
        for name, passed in cases:
            yield f"{program['name']} {name}", passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", nargs="*", type=Path)
    parser.add_argument("--failed", nargs="*", default=[], metavar="NAME")
    options = parser.parse_args()

    verdicts = dict.fromkeys(options.failed, False)
    for build in options.builds:
        for name, passed in read_cases(build):
            verdicts[name] = passed and verdicts.get(name, True)

    n_passed = sum(verdicts.values())
    n_failed = len(verdicts) - n_passed
    print(f"{n_passed} passed, {n_failed} failed")
    return 0 if n_failed == 0 and (n_passed > 0 or not options.builds) else 1


if __name__ == "__main__":
    sys.exit(main())
