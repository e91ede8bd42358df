"""Measure catalogs with records: their size on a corpus, and their builds on generated molecules.

Each molecule has an id like SureChEMBL's, with a random number of up to eight digits.
"""

import os
import random
import subprocess
import sys
from collections.abc import Iterable, Iterator

import harness
import scale

SHAPES = ("--records", "--similarity")


def with_ids(molecules: Iterable[str]) -> Iterator[str]:
    numbers = random.Random(1)
    return (f"{smiles} SCHEMBL{numbers.randrange(31_000_000)}" for smiles in molecules)


def cost(*command: str) -> tuple[float, float]:
    """Return a command's CPU seconds, and its peak memory in MiB."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("files", nargs="*", help="corpora, for the size and the cost of a hit")
    parser.add_argument("--rows", type=int, nargs="*", default=[30_000_000])
    args = parser.parse_args()
    with harness.workspace(args.molsieve) as (folder, molsieve):
        catalog = str(folder / "records.sieve")

        def build(file: str, rows: int, shape: str) -> tuple[str, ...]:
            seconds, memory = cost(molsieve, "build", file, "-o", catalog, shape)
            (info,) = harness.rows(molsieve, "catalog", "info", "--json", catalog)
            size, micros = info["bytes"] / info["count"], 1e6 * seconds / rows
            return shape, f"{info['count']:,}", f"{size:.1f}", f"{micros:.1f}", f"{memory:.0f}"

        header = ("Flag", "Molecules", "Bytes each", "Build, CPU µs a row", "Peak MiB")
        for rows in args.rows:
            file = harness.write_lines(folder / "generated.smi", with_ids(scale.molecules(rows)))
            harness.table(header, [build(file, rows, shape) for shape in SHAPES])
        for path in args.files:
            molecules = harness.read_smiles(path)
            file, body = harness.write_lines(folder / "corpus.smi", with_ids(molecules)), []
            for shape in SHAPES:
                row = build(file, len(molecules), shape)
                seconds, _ = cost(molsieve, "check", "--json", "--catalog", catalog, "-i", file)
                body.append((*row, f"{1e6 * seconds / len(molecules):.1f}"))
            harness.table((*header, "A hit, CPU µs"), body)


if __name__ == "__main__":
    main()
