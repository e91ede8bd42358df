"""Hold the keys against RDKit and InChI, on files of SMILES.

It counts the molecules that only molsieve refuses, those that keep their skeleton through InChI
and back, and the skeletons that parents of different formula or connectivity share.
"""

from collections import Counter, defaultdict
from pathlib import Path

import harness
from rdkit import Chem, RDLogger


def frame(smiles: str) -> frozenset[tuple[str, int]]:
    """Return each component's heavy-atom connectivity and its count of hydrogens."""
    whole = Chem.MolFromSmiles(smiles, sanitize=False)
    whole.UpdatePropertyCache(strict=False)
    parts = set()
    for part in Chem.GetMolFrags(whole, asMols=True, sanitizeFrags=False):
        part.UpdatePropertyCache(strict=False)
        hydrogens = sum(a.GetTotalNumHs() + (a.GetAtomicNum() == 1) for a in part.GetAtoms())
        bare = Chem.RWMol()
        index = {}
        for atom in part.GetAtoms():
            if atom.GetAtomicNum() != 1 or atom.GetIsotope():
                plain = Chem.Atom(atom.GetAtomicNum())
                plain.SetNoImplicit(True)
                index[atom.GetIdx()] = bare.AddAtom(plain)
        for bond in part.GetBonds():
            a, b = bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()
            if a in index and b in index:
                bare.AddBond(index[a], index[b], Chem.BondType.SINGLE)
        parts.add((Chem.MolToSmiles(bare), hydrogens))
    return frozenset(parts)


def through_inchi(smiles: str) -> str | None:
    molecule = Chem.MolFromSmiles(smiles)
    inchi = molecule and Chem.MolToInchi(molecule)
    back = Chem.MolFromInchi(inchi) if inchi else None
    return str(Chem.MolToSmiles(back)) if back else None


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--sample", type=int, default=20_000, help="molecules a file, for InChI")
    parser.add_argument("--show", type=int, default=0, help="faults to print, of each kind")
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    shown: Counter[str] = Counter()

    def show(kind: str, *details: str) -> None:
        shown[kind] += 1
        if shown[kind] <= args.show:
            print(kind, *details)

    body = []
    parents: dict[str, set[str]] = defaultdict(set)
    with harness.workspace(args.molsieve) as (_, molsieve):
        canon = (molsieve, "canon", "--json", "-i", "-")
        for path in args.files:
            keys = harness.rows(*canon, stdin=harness.read_smiles(path))
            refused = [k["input"] for k in keys if "error" in k and Chem.MolFromSmiles(k["input"])]
            read = [k for k in keys if "error" not in k]
            for k in read:
                parents[k["skeleton"]].add(k["parent"])
            trips = [(k, s) for k in read[: args.sample] if (s := through_inchi(k["input"]))]
            back = harness.rows(*canon, stdin=(s for _, s in trips))
            kept = 0
            for (before, _), after in zip(trips, back, strict=True):
                if before["skeleton"] == after.get("skeleton"):
                    kept += 1
                else:
                    show(f"moved in {Path(path).name}:", before["input"], after["input"])
            for smiles in refused:
                show("refused:", smiles)
            share = f"{kept / len(trips):.2%} of {len(trips):,}"
            body.append((Path(path).name, f"{len(keys):,}", len(refused), share))
    harness.table(("File", "Molecules", "Refused here alone", "Skeleton kept through InChI"), body)

    shared = [group for group in parents.values() if len(group) > 1]
    wrong = [group for group in shared if len({frame(parent) for parent in group}) > 1]
    for group in wrong:
        show("collision:", *group)
    print(f"{len(shared):,} skeletons have several parents; {len(wrong)} join different frames")


if __name__ == "__main__":
    main()
