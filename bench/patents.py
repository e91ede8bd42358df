"""Measure `catalog install surechembl --details` on generated tables, as the map of mentions grows.

The tables are read from a folder, so nothing is downloaded. SureChEMBL has 31 million compounds and
45 million patents, and those numbers set the memory.
"""

import harness
import records


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--compounds", type=int, default=1_000_000)
    parser.add_argument("--patents", type=int, default=3_000_000)
    parser.add_argument(
        "--mentions", type=int, nargs="+", default=[n * 10**6 for n in (1, 25, 50, 100)]
    )
    parser.add_argument("--source", default="surechembl", help="or surechembl-claims")
    args = parser.parse_args()
    body, before = [], None
    with harness.workspace(args.molsieve) as (folder, molsieve):
        program = harness.go_build("./bench/patents", folder)
        write = (
            program,
            f"-folder={folder}",
            f"-compounds={args.compounds}",
            f"-patents={args.patents}",
        )
        for table in ("compounds", "patents"):
            harness.run(*write, f"-table={table}")
        for rows in args.mentions:
            harness.run(*write, "-table=patent_compound_map", f"-mentions={rows}")
            source = str(folder / "compounds.parquet")
            seconds, memory = records.cost(
                molsieve, "catalog", "install", args.source, "--details", "--from", source
            )
            (info,) = harness.rows(molsieve, "catalog", "info", "--json", args.source)
            slope = f"{1e9 * (seconds - before[1]) / (rows - before[0]):.0f}" if before else ""
            size = f"{info['bytes'] / info['count']:.1f}"
            body.append((f"{rows:,}", f"{seconds:.1f}", slope, f"{memory:.0f}", size))
            before = rows, seconds
    header = ("Mentions", "CPU seconds", "ns a further row", "Peak MiB", "Bytes a compound")
    harness.table(header, body)


if __name__ == "__main__":
    main()
