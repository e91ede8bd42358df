"""Compare key scheme 2 with scheme 1, and hold its verdicts against InChI.

For each file of SMILES it gives the share of keys that are the same in both schemes. It counts
the skeletons that only scheme 2 joins. With --natural, it sends the molecules with stereo through
RDKit's InChI and back, lists the originals in a catalog, and asks for what came back and for its
mirror image.
"""

import random
from collections import Counter, defaultdict
from pathlib import Path

import harness
from identity import through_inchi
from rdkit import Chem, RDLogger

LEVELS = ("exact", "parent", "skeleton")


def compare(molsieve: str, files: list[str], show: int) -> None:
    body = []
    joined: dict[str, dict[str, str]] = defaultdict(dict)
    for path in files:
        molecules = harness.read_smiles(path)
        canon = (molsieve, "canon", "--json", "-i", "-", "--scheme")
        old, new = (harness.rows(*canon, n, stdin=molecules) for n in "12")
        pairs = [(a, b) for a, b in zip(old, new, strict=True) if "error" not in a]
        shares = (sum(a[level] == b.get(level) for a, b in pairs) / len(pairs) for level in LEVELS)
        body.append((Path(path).name, *(f"{share:.2%}" for share in shares)))
        for a, b in pairs:
            joined[b["skeleton"]].setdefault(a["skeleton"], a["input"])
    harness.table(("File", *LEVELS), body)
    groups = sorted(sorted(group.values()) for group in joined.values() if len(group) > 1)
    print(f"{len(groups):,} skeletons of scheme 2 join several of scheme 1")
    for group in random.Random(2).sample(groups, min(show, len(groups))):
        print(" ", *group, sep="  ")


def mirror(smiles: str) -> str:
    return smiles.replace("@@", "\0").replace("@", "@@").replace("\0", "@")


def inchi_of(smiles: str) -> str:
    molecule = Chem.MolFromSmiles(smiles)
    return str(Chem.MolToInchi(molecule)) if molecule else ""


def round_trip(molsieve: str, folder: Path, path: str, sample: int, show: int) -> None:
    """Ask in a catalog with no two molecules of one skeleton, so a hit is the molecule's own."""
    marked = [s for s in harness.read_smiles(path) if any(c in s for c in "@/\\")]
    keys = harness.rows(molsieve, "canon", "--json", "-i", "-", stdin=marked[:sample])
    listed = list(
        {k["skeleton"]: k["input"] for k in keys if "warning" not in k and "exact" in k}.values()
    )
    trips = [(s, back) for s in listed if (back := through_inchi(s))]
    catalog = str(folder / "natural.sieve")
    source = harness.write_lines(folder / "listed.smi", listed)
    harness.run(molsieve, "build", source, "-o", catalog, "--fpr", "1e-9")
    check = (molsieve, "check", "--json", "--catalog", catalog, "-i", "-")
    chiral = [(s, mirror(b)) for s, b in trips if inchi_of(mirror(b)) != inchi_of(b)]
    for name, cases, wanted in (("came back", trips, True), ("mirror images", chiral, False)):
        results = harness.rows(*check, stdin=(query for _, query in cases))
        counts = Counter(r["verdict"] for r in results)
        print(f"{len(cases):,} {name}: {counts['yes'] / len(cases):.2%} yes", dict(counts))
        odd = [c for c, r in zip(cases, results, strict=True) if (r["verdict"] == "yes") != wanted]
        for case in sorted(odd, key=lambda c: len(c[0]))[:show]:
            print(" ", *case, sep="  ")


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("files", nargs="*")
    parser.add_argument("--natural", help="a file of natural products, for the trip through InChI")
    parser.add_argument("--sample", type=int, default=30_000, help="molecules for that trip")
    parser.add_argument("--show", type=int, default=0, help="cases to print, of each kind")
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    with harness.workspace(args.molsieve) as (folder, molsieve):
        if args.files:
            compare(molsieve, args.files, args.show)
        if args.natural:
            round_trip(molsieve, folder, args.natural, args.sample, args.show)


if __name__ == "__main__":
    main()
