"""Time builds of 0.3, 3 and 30 million distinct molecules, and the start-up on a 2 GiB catalog."""

import itertools
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator

import harness

LINKS = ("C", "C(C)", "C(=O)N", "c1ccc(cc1)", "CO", "C(F)", "C1CCN(CC1)C", "[C@H](O)", "CS", "C=C")


def molecules(count: int) -> Iterator[str]:
    """Yield chains of eight links between two different ends, evenly over all of them."""
    halves = ["".join(half) for half in itertools.product(LINKS, repeat=4)]
    for n in range(count):
        first, second = divmod(n * 61_803_399 % 10**8, 10**4)
        yield f"BrC{halves[first]}{halves[second]}CI"


def measure(*command: str) -> tuple[float, float]:
    """Return a command's seconds, and its peak memory in MiB."""
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stderr=subprocess.DEVNULL).pid, 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[300_000, 3_000_000, 30_000_000])
    args = parser.parse_args()
    body = []
    with harness.workspace(args.molsieve) as (folder, molsieve):
        catalog = str(folder / "large.sieve")
        for rows in args.rows:
            file = harness.write_lines(folder / "large.smi", molecules(rows))
            seconds, memory = measure(molsieve, "build", file, "-o", catalog)
            (info,) = harness.rows(molsieve, "catalog", "info", "--json", catalog)
            speed = f"{seconds:.1f}", f"{1e6 * seconds / rows:.2f}", f"{memory:.0f}"
            body.append((f"{rows:,}", f"{info['count']:,}", *speed))
        harness.table(("Rows", "Distinct", "Seconds", "µs a row", "Peak MiB"), body)

        harness.run(molsieve, "build", "-", "-o", catalog, "--capacity", "300000000", stdin="CCO")
        check = (molsieve, "check", "CCO", "--catalog", catalog)
        starts = [harness.seconds(check) for _ in range(20)]
        size = os.path.getsize(catalog) / 2**30
        print(
            f"A hit in {size:.2f} GiB takes {1000 * statistics.median(starts):.0f} ms from start."
        )


if __name__ == "__main__":
    main()
