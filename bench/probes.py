"""Record what RDKit does with small probe molecules, as tables in canon/perceive and canon/rdkit.

canon/perceive/electrons.tsv           what a ring atom gives to an aromatic ring: the rule itself
canon/perceive/testdata/oxides.tsv     which phosphorus compounds are redrawn with charges
canon/rdkit/isotopes.txt               where an unlabelled atom ranks among its isotopes
canon/rdkit/testdata/priorities.txt    substituents, from the lowest priority to the highest

Run it after a new release of RDKit; a changed table shows what has changed.
"""

import argparse
import textwrap
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cmp_to_key, partial
from itertools import combinations, combinations_with_replacement, groupby, product

import harness
import rdkit
from rdkit import Chem, RDLogger

ELEMENTS = ["*"] + [Chem.GetPeriodicTable().GetElementSymbol(z) for z in range(1, 119)]
CHARGES = range(-3, 4)
MOST_SINGLES = 4  # as maxSingles in canon/perceive

# The rest of a ring, by the electrons that it gives. C=C gives two, and fulvene's C(=C) one.
REST = {3: "C(=C)C=C", 4: "C=CC=C", 5: "C=CC(=C)C=C", 6: "C=CC=CC=C"}


def bracket(element: str, hydrogens: int, charge: int) -> str:
    return f"[{element}H{hydrogens}{charge:+d}]"


def gives(atom: str, outside: str, ring_bond: str) -> str:
    """Return the electrons that make up six in each aromatic ring that the atom can be part of."""
    partner = {"": "", "=": "=C", "#": "#C"}[ring_bond]
    found = []
    for electrons in range(3):
        rest = REST[6 - electrons - bool(partner)]
        smiles = f"{atom}1{outside}{partner}{rest}1"
        drawn = Chem.MolFromSmiles(smiles, sanitize=False).GetAtomWithIdx(0).GetFormalCharge()
        molecule = Chem.MolFromSmiles(smiles)
        if not molecule or molecule.GetAtomWithIdx(0).GetFormalCharge() != drawn:
            return ""  # refused, or redrawn as another probe
        if molecule.GetAtomWithIdx(0).GetIsAromatic():
            found.append(str(electrons))
    return ",".join(found)


def outside_partners(atom: str, bond: str) -> dict[str, list[str]]:
    """Group the elements by what the atom gives with a multiple bond to them, outside the ring."""
    groups = defaultdict(list)
    for partner in ELEMENTS:
        results = (gives(atom, f"({bond}{bracket(partner, 0, q)})", "") for q in (0, 1))
        if result := next(filter(None, results), ""):
            groups[result].append(partner)
    return groups


def electron_rows() -> Iterator[str]:
    yield "# element, charge, single bonds (hydrogens too), multiple bond, electrons, partners"
    for element, charge, hydrogens in product(ELEMENTS, CHARGES, range(MOST_SINGLES)):
        atom, start = bracket(element, hydrogens, charge), f"{element}\t{charge}"
        for name, bond, singles in ("none", "", 2), ("ring=", "=", 1), ("ring#", "#", 1):
            result = gives(atom, "", bond)
            if result != gives(bracket(element, 0, charge), "(C)" * hydrogens, bond):
                print(f"a methyl group does not act as a hydrogen does: {atom} {name}")
            if result and singles + hydrogens <= MOST_SINGLES:
                yield f"{start}\t{singles + hydrogens}\t{name}\t{result}"
        for bond in "=#" if 2 + hydrogens <= MOST_SINGLES else "":
            if not any(gives(atom, f"({bond}{partner})", "") for partner in "CNO"):
                continue
            groups = sorted(outside_partners(atom, bond).items(), key=lambda group: -len(group[1]))
            for i, (result, partners) in enumerate(groups):  # the commonest result is the default
                listed = "\t" + " ".join(partners) if i else ""
                yield f"{start}\t{2 + hydrogens}\tout{bond}\t{result}{listed}"
        if result := gives(atom, "(=C)", "="):
            yield f"{start}\t{1 + hydrogens}\tseveral\t{result}"


def oxide_rows() -> Iterator[str]:
    yield "# a SMILES, and the charge that RDKit gives its first atom"
    doubles = "=O =[OH+] =[O+]C =S =C =CC =C(C)C =[CH-] =N =NC =[N-] =[N+](C)C =[Si]C =PC".split()
    singles = ["", "(C)", "(O)", "([O-])", "(C)(C)"]
    centres = ["[P]", "[PH]", "[P+]", "[P-]", "[As]", "[S]"]
    for centre, single in product(centres, singles):
        for pair in [*combinations_with_replacement(doubles, 2), ("=O", "#C"), ("=O", "#N")]:
            smiles = f"{centre}{single}({pair[0]}){pair[1]}"
            if "O" in "".join(pair) and (molecule := Chem.MolFromSmiles(smiles)):
                yield f"{smiles}\t{molecule.GetAtomWithIdx(0).GetFormalCharge()}"


def substituents() -> list[str]:
    ends = "C N O F P S Cl [2H] [11CH3] [12CH3] [13CH3] [O-] [NH3+] CC CO".split()
    doubles = "=C =CC =N =O =S =P =PC =[PH2]C =P(C)C =P(C)(C)C =[P+](C)C =S(C)C =S(C)(C)=O".split()
    doubles += ["=[As](C)(C)C"]
    branches = [f"({end})" for end in ends + doubles + ["#C", "#N", "#P"]]
    pairs = combinations_with_replacement(["(C)", "(O)", "(P)", "(S)", "(=C)", "(=O)", "(=P)"], 2)
    branches += ["", *map("".join, pairs), "(C)(C)(C)", "(O)(O)(=O)", "(P)(P)(P)", "(F)(F)(F)"]
    rings = "c1ccccc1 c1ccccn1 c1cccnc1 c1ccco1 c1cccs1 c1ccccp1 n1cccc1 C1CCCCC1 C1=CCCCC1".split()
    others = ["[11CH3]", "[12CH3]", "[13CH3]", "[2H]", "[3H]", "[O-]", "[NH3+]", "F", "Cl", "*"]
    others += ["N->[Pt]", "N[Pt]", "[Pt]<-N", "[Pt]N", "[Pt](N)N"]
    texts = [root + branch for root, branch in product("CNOP", branches)] + rings + others
    unique = {Chem.MolToSmiles(m): t for t in texts if (m := Chem.MolFromSmiles("I" + t))}
    return list(unique.values())


def compare(a: str, b: str) -> int:
    """Compare two substituents by the label of a centre that bears them, iodine and hydrogen."""
    centre = Chem.MolFromSmiles(f"I[C@H]({a}){b}").GetAtomWithIdx(1)
    if not centre.HasProp("_CIPCode"):
        return 0
    one_passes_iodine = a.startswith("[Pt]") != b.startswith("[Pt]")
    return 1 if (centre.GetProp("_CIPCode") == "S") != one_passes_iodine else -1


def priority_rows() -> Iterator[str]:
    yield "# substituents from the lowest priority up; those on one line tie"
    key = cmp_to_key(compare)
    ladder = [list(tied) for _, tied in groupby(sorted(substituents(), key=key), key=key)]
    for lower, higher in combinations(ladder, 2):
        if compare(lower[0], higher[0]) >= 0:
            print(f"the order is not transitive: {lower[0]} {higher[0]}")
    yield from map(" ".join, ladder)


def isotope_rows() -> Iterator[str]:
    yield "# by atomic number from 1, the lightest isotope that ranks above the unlabelled element"
    masses = range(1, 400)
    places = (bisect_left(masses, True, key=partial(outranks_unlabelled, e)) for e in ELEMENTS[1:])
    yield from textwrap.wrap(" ".join(str(masses[place]) for place in places), 100)


def outranks_unlabelled(element: str, mass: int) -> bool:
    drawings = (f"C/C=C(/[{mass}{element}{q}])[{element}{q}]" for q in ("", "+"))  # + for helium
    bond = next(filter(None, map(Chem.MolFromSmiles, drawings))).GetBondWithIdx(1)
    return bool(bond.GetStereo() == Chem.BondStereo.STEREOE)


def save(path: str, rows: Iterable[str]) -> None:
    (harness.ROOT / path).parent.mkdir(exist_ok=True)
    origin = f"# Observed in RDKit {rdkit.__version__} by bench/probes.py; do not edit."
    harness.write_lines(harness.ROOT / path, [origin, *rows])


def main() -> None:
    argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    ).parse_args()
    RDLogger.DisableLog("rdApp.*")
    save("canon/perceive/electrons.tsv", electron_rows())
    save("canon/perceive/testdata/oxides.tsv", oxide_rows())
    save("canon/rdkit/isotopes.txt", isotope_rows())
    save("canon/rdkit/testdata/priorities.txt", priority_rows())


if __name__ == "__main__":
    main()
