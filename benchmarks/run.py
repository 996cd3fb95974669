"""Measure the targets, and print the tables of docs/performance.md."""

import argparse
import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

from measure import HAS_PARI, pari
from targets import TOPICS

PAGE = Path(__file__).parents[1] / "docs" / "performance.md"
HEADING = "## Results\n"


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    tools = [f"Python {platform.python_version()}"]
    tools += [
        f"{name} {version(name)}" for name in ("numba", "python-flint", "networkx", "permuta")
    ]
    if HAS_PARI:
        tools.append(
            "PARI/GP " + ".".join(pari("print(version())").output.strip("[]\n").split(", "))
        )
    processor = model[1] if model else platform.machine()
    return f"{os.cpu_count()} cores of an {processor}, {platform.system()}; {', '.join(tools)}."


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("topics", nargs="*", help=f"some of {', '.join(TOPICS)}; by default, all")
    parser.add_argument("--write", action="store_true", help="put a whole run into the page")
    arguments = parser.parse_args()
    if not set(arguments.topics) <= set(TOPICS) or (arguments.write and arguments.topics):
        parser.error(f"give --write, or some of the topics {', '.join(TOPICS)}")
    lines = []

    def say(line: object) -> None:
        print(line, flush=True)
        lines.append(f"{line}\n")

    say(machine())
    for name in arguments.topics or TOPICS:
        say(f"\n### {name.capitalize()}\n\n| job | target | measured | |\n|---|---|---|---|")
        for row in TOPICS[name]():
            say(row)
    if arguments.write:
        introduction = PAGE.read_text(encoding="utf-8").partition(HEADING)[0]
        PAGE.write_text(f"{introduction}{HEADING}\n{''.join(lines)}", encoding="utf-8")


if __name__ == "__main__":
    main()
