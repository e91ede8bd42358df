"""Measure each filter type's size, false-positive rate and speed on a fifty-fifty split.

No skeleton is in both halves, so every hit in the second half is false.
"""

import math
import zlib
from pathlib import Path

import harness
import records

FILTERS = ("bloom", "fuse", "scalable", "counting", "cuckoo")


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--filters", nargs="+", default=FILTERS)
    args = parser.parse_args()
    body = []
    with harness.workspace(args.molsieve) as (folder, molsieve):
        for path in args.files:
            halves: tuple[list[str], list[str]] = ([], [])
            absent_skeletons = set()
            for row in harness.rows(molsieve, "canon", "--json", "-i", path):
                if (skeleton := row.get("skeleton")) and skeleton not in absent_skeletons:
                    half = zlib.crc32(skeleton.encode()) % 2
                    halves[half].append(row["input"])
                    if half == 1:  # one of each, so that the trials are independent
                        absent_skeletons.add(skeleton)
            members, absent = (harness.write_lines(folder / str(i), halves[i]) for i in (0, 1))
            catalog = str(folder / "half.sieve")
            for kind in args.filters:
                build = (molsieve, "build", members, "-o", catalog, "--filter", kind)
                check = (molsieve, "check", "--json", "--catalog", catalog, "-i")
                building, _ = records.cost(*build, "--threads", "1")
                checking, _ = records.cost(*check, members, "--threads", "1")
                (info,) = harness.rows(molsieve, "catalog", "info", "--json", catalog)
                found = harness.run(*check, members).count('"match":"exact"')
                hits = len(halves[1]) - harness.run(*check, absent).count('"match":"none"')
                expected = info["false_positive_rate"] * len(halves[1])
                body.append(
                    (
                        Path(path).name,
                        kind,
                        f"{8 * info['bytes'] / info['count']:.1f}",
                        f"{len(halves[0]) - found} of {len(halves[0]):,}",
                        f"{info['false_positive_rate']:.1e}",
                        f"{hits} of {len(halves[1]):,}",
                        f"{expected:.1f} ± {math.sqrt(expected):.1f}",
                        f"{1e6 * building / len(halves[0]):.1f}",
                        f"{1e6 * checking / len(halves[0]):.1f}",
                    )
                )
    sizes = ("File", "Filter", "Bits a molecule", "Members missed", "Stated rate")
    harness.table((*sizes, "False hits", "Expected", "Build, CPU µs", "Check, CPU µs"), body)


if __name__ == "__main__":
    main()
