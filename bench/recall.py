"""Compare what molsieve and molbloom find in molbloom's filters, after a random respelling.

MEMBERS lists molecules of zinc-instock-mini. From each CORPUS, molbloom builds a filter with the
RDKit that runs this script; run it under each version of interest.
"""

import os
import random
from pathlib import Path

import harness
import molbloom
import rdkit
from rdkit import Chem, RDLogger

MINI = os.path.join(os.path.dirname(molbloom.__file__), "data", "zinc-instock-mini.bloom")


def respell(molecules: list[str]) -> list[str]:
    read = filter(None, map(Chem.MolFromSmiles, molecules))
    return [Chem.MolToRandomSmilesVect(m, 1, randomSeed=i + 1)[0] for i, m in enumerate(read)]


def compare(molsieve: str, path: str, queries: list[str]) -> tuple[str, str, str, str]:
    """Return the number of queries, each program's share of hits, and the rate that we state."""
    results = harness.rows(molsieve, "check", "--json", "--catalog", path, "-i", "-", stdin=queries)
    theirs, n = molbloom.BloomFilter(path), len(queries)
    return (
        f"{n:,}",
        f"{sum(r['verdict'] == 'yes' for r in results) / n:.2%}",
        f"{sum((molbloom.canon(s) or '') in theirs for s in queries) / n:.2%}",
        f"{sum(r.get('false_positive_rate', 0) for r in results) / n:.2%}",
    )


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("members")
    parser.add_argument("corpus", nargs="*")
    parser.add_argument("--sample", type=int, default=10_000, help="molecules of each corpus")
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    members = harness.read_smiles(args.members)
    with harness.workspace(args.molsieve) as (folder, molsieve):
        # No vendor lists a molecule with astatine-207 on it.
        draw = random.Random(1)
        bare = [s for s in members if s.startswith("C") and not s.startswith(("Cl", "C(", "C1"))]
        absent = [f"[207At]{'C' * draw.randrange(12)}{draw.choice(bare)}" for _ in range(8000)]
        body = [
            ("zinc-instock-mini, members", *compare(molsieve, MINI, respell(members))),
            ("zinc-instock-mini, absent", *compare(molsieve, MINI, respell(sorted(set(absent))))),
        ]
        for path in args.corpus:
            sample = harness.read_smiles(path)[: args.sample]
            custom = molbloom.CustomFilter(64 * len(sample), len(sample), "custom")
            for key in filter(None, map(molbloom.canon, sample)):
                custom.add(key)
            file = str(folder / "custom.bloom")
            custom.save(file)
            body.append((Path(path).name, *compare(molsieve, file, respell(sample))))
    print("RDKit", rdkit.__version__)
    harness.table(("Filter", "Queries", "molsieve hits", "molbloom hits", "Rate stated"), body)


if __name__ == "__main__":
    main()
