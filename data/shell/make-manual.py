#!/usr/bin/env python3
"""Prints the manual page: make-manual.py TEMPLATE PROGRAM. The commands are from their --help."""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path


def read_help(program: str, *command: str) -> str:
    call = [program, *command, "--help"]
    return subprocess.check_output(call, env={"LC_ALL": "C.UTF-8"}, encoding="utf-8")


def escape(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-")
    return r"\&" + "".join(c if c.isascii() else rf"\[u{ord(c):04X}]" for c in text)


def describe_command(text: str) -> Iterator[str]:
    usage, *paragraphs = text.strip().split("\n\n")
    yield ".SS " + escape(usage.splitlines()[1].strip())
    for paragraph in paragraphs:
        heading, *lines = paragraph.strip("\n").splitlines()
        if heading == "Application Options:":
            for line in lines:
                option, meaning = re.split(r"  +", line.strip(), maxsplit=1)
                yield from (".TP", ".B " + escape(option), escape(meaning))
        elif heading.endswith(":") and heading != "Help Options:":
            yield from (".PP", escape(heading), ".nf", *map(escape, lines), ".fi")
        elif heading != "Help Options:":
            yield from (".PP", *map(escape, [heading, *lines]))


def main() -> None:
    template, program = Path(sys.argv[1]).read_text(encoding="utf-8"), sys.argv[2]
    commands = re.findall(r"^  ([a-z-]+)  ", read_help(program), re.MULTILINE)
    lines = [line for name in commands for line in describe_command(read_help(program, name))]
    print(template.replace("@COMMANDS@", "\n".join(lines)), end="")


if __name__ == "__main__":
    main()
