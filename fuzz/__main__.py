"""Fuzz one parser. Exits with 1 if anything was found."""

from argparse import ArgumentParser
from pathlib import Path

from fuzz.target import load_target, target_names


def main() -> None:
    parser = ArgumentParser(prog="python -m fuzz", description=__doc__)
    parser.add_argument("target", choices=target_names())
    parser.add_argument("--seconds", type=float, default=60, help="CPU time to spend (default: 60)")
    parser.add_argument(
        "--folder",
        type=Path,
        default=Path(__file__).parent.parent / ".cache" / "fuzz",
        help="where each target's corpus and findings are kept (default: .cache/fuzz)",
    )
    parser.add_argument("--replay", type=Path, metavar="FILE", help="check one input, without atheris")
    given = parser.parse_args()
    if given.replay:
        load_target(given.target).check(given.replay.read_bytes())
        return
    from fuzz.runner import run

    run(given.target, given.seconds, given.folder / given.target)


if __name__ == "__main__":
    main()
