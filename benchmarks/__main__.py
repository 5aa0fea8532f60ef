"""Measures the figures in docs/performance.md, and checks them against our targets."""

import argparse
from importlib import import_module
from pathlib import Path

from benchmarks.common import Options

SECTIONS = {
    "heuristics": "solvers",
    "peer": "solvers",
    "proofs": "proving",
    "shared_proofs": "proving",
    "sharing": "proving",
    "stopped_bounds": "proving",
    "fewest": "proving",
    "families": "families",
    "connecting": "connecting",
    "large": "scale",
    "growth": "scale",
    "memory": "scale",
    "workers": "scale",
    "presets": "scale",
    "twins": "twins",
    "dashboard": "dashboard",
    "controls": "controls",
    "why": "why",
    "side_by_side": "side_by_side",
    "curve": "curve",
    "difficulty": "difficulty",
    "exercises": "exercises",
    "contestants": "contestants",
    "rivals": "rivals",
    "loop_speed": "rivals",
    "races": "contestants",
    "class_race": "class_race",
    "playing": "playing",
    "classroom": "classroom",
    "suggestions": "watching",
    "watching": "watching",
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=list(SECTIONS))
    parser.add_argument("--data", type=Path, default=Path("../shared/benchmarks"))
    parser.add_argument("--peer", type=Path, help="a built cbfs binary, to run side by side")
    parser.add_argument("--workers", type=int, default=1, help="instances at once, one core each")
    parser.add_argument("--beside", type=Path, help="a checkout of another version, to measure too")
    arguments = parser.parse_args()
    if not (arguments.data / "klsf").is_dir():
        parser.error(f"{arguments.data} does not hold the public instances; give --data")
    if arguments.beside and not (arguments.beside / "klsf_core").is_dir():
        parser.error(f"{arguments.beside} is not a checkout of klsf")
    peer, beside = (each and each.resolve() for each in (arguments.peer, arguments.beside))
    options = Options(arguments.data, peer, arguments.workers, beside)
    print("| what | target | measured | met |\n| --- | --- | --- | --- |")
    for section in arguments.only:
        for row in getattr(import_module(f"benchmarks.{SECTIONS[section]}"), section)(options):
            verdict = {True: "yes", False: "**no**", None: ""}[row.met]
            print(f"| {row.what} | {row.target} | {row.measured} | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
