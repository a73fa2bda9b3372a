#!/usr/bin/env python3
"""Tests the manual against the program, and prints TAP: test-docs.py SOURCE_FOLDER PROGRAM

Each page's ```sh blocks run in their order, in a scratch folder that looks like the top of the
checkout. Lines that build or install the project, or open its window, are left out.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

TOP, PROGRAM = Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()
BLOCK = re.compile(r"^ *```sh\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
NOT_RUN = re.compile(
    r"^\s*(\./build\.sh|\.ci/|meson|ninja|git|sudo|cd|(build/app/)?flitscope(\s|$))"
    r"(.*\\\n)*.*$",
    re.MULTILINE,
)


def run_script(script: str) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("data", "docs", "tests"):
            Path(scratch, name).symlink_to(TOP / name)
        Path(scratch, "build").symlink_to(PROGRAM.parent.parent)
        environment = os.environ | {
            "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}",
            "XDG_CACHE_HOME": scratch,
        }
        command = ["bash", "-exc", script]
        done = subprocess.run(command, cwd=scratch, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-1500:]
    return done.stdout


def check_parameters() -> None:
    page = (TOP / "docs/parameters.md").read_text(encoding="utf-8")
    assert page == run_script("flitscope-cli parameters --markdown"), (
        "Renew the page: build/app/flitscope-cli parameters --markdown > docs/parameters.md"
    )


def check_options(pages: list[Path]) -> None:
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    for command in re.findall(r"^  ([a-z-]+)  ", run_script("flitscope-cli --help"), re.MULTILINE):
        text = run_script(f"flitscope-cli {command} --help")
        assert "Example" in text, f"The help of {command} has no example"
        for option in re.findall(r"^  (?:-., )?(--[a-z-]+)", text, re.MULTILINE):
            assert option in manual, f"No page mentions {command} {option}"


def check_completion() -> None:
    cases = {
        "ch": ["check"],
        "run --pre": ["--precision"],
        "run --set switc": ["switching="],
        "run --set router.1.arbiter=ol": ["oldest"],
        "run --vary timing=ideal,p": ["ideal,pipelined"],
        "run --topology fattree:": ["4x3"],
        "run --view scale=": ["linear", "log"],
    }
    for typed, expected in cases.items():
        offered = run_script(
            f"set +e; . data/shell/flitscope-cli.bash; COMP_LINE='flitscope-cli {typed}'\n"
            'COMP_POINT=${#COMP_LINE}; _flitscope_cli flitscope-cli; echo "${COMPREPLY[@]}"'
        )
        assert offered.split() == expected, f"{typed} is completed by {offered}"


def list_cases() -> Iterator[tuple[str, Callable[[], object]]]:
    pages = sorted([*TOP.glob("README.md"), *TOP.glob("docs/*.md")])
    for page in pages:
        script = NOT_RUN.sub("", "".join(BLOCK.findall(page.read_text(encoding="utf-8"))))
        if script.strip():
            yield f"commands/{page.name}", partial(run_script, script)
    yield "parameters", check_parameters
    yield "options", partial(check_options, pages)
    yield "completion", check_completion


def main() -> int:
    cases = list(list_cases())
    n_failed = 0
    print(f"1..{len(cases)}")
    for number, (name, check) in enumerate(cases, 1):
        try:
            check()
            print(f"ok {number} /docs/{name}", flush=True)
        except AssertionError as failure:
            n_failed += 1
            print(f"not ok {number} /docs/{name}")
            print("\n".join(f"# {line}" for line in str(failure).splitlines()), flush=True)
    return int(n_failed > 0)


if __name__ == "__main__":
    sys.exit(main())
