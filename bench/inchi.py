"""Count the molecules that come back from our InChI reader with the InChI they went in with.

RDKit writes the InChI, we read it and write a SMILES, and RDKit writes the InChI of that.
"Misread" is any other InChI, or a SMILES that RDKit refuses. "Same drawing" counts those that
also come back as the tautomer and protonation state that the file has.
"""

import random
import re
import tempfile
from collections import Counter
from pathlib import Path

import harness
from rdkit import Chem, RDLogger


def identify(smiles: str) -> tuple[str, str]:
    """Return RDKit's InChI and canonical SMILES; the InChI is empty if it has none."""
    molecule = Chem.MolFromSmiles(smiles)
    return (Chem.MolToInchi(molecule), Chem.MolToSmiles(molecule)) if molecule else ("", "")


def outcome(inchi: str, drawing: str, ours: str) -> str:
    if ours.startswith("!"):
        return "refused"
    our_inchi, our_drawing = identify(ours)
    if our_inchi != inchi:
        return "misread"
    return "same drawing" if our_drawing == drawing else "same"


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--sample", type=int, help="random molecules a file (default: all)")
    parser.add_argument("--show", action="store_true", help="print those refused or misread")
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    body = []
    reasons: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        program = harness.go_build("./bench/inchi", Path(folder))
        for path in args.files:
            molecules = harness.read_smiles(path)
            if args.sample and args.sample < len(molecules):
                molecules = random.Random(0).sample(molecules, args.sample)
            cases = [case for case in map(identify, molecules) if case[0]]
            answers = harness.run(program, stdin="\n".join(i for i, _ in cases)).splitlines()
            counts: Counter[str] = Counter()
            for (inchi, smiles), ours in zip(cases, answers, strict=True):
                result = outcome(inchi, smiles, ours)
                counts[result] += 1
                if result == "refused":
                    reasons[re.sub(r"\d+|(?<=here )\w+", "_", ours.partition(": ")[2])] += 1
                if args.show and result in ("refused", "misread"):
                    print(result, smiles, inchi, ours, sep="\t", flush=True)
            same, total = counts["same"] + counts["same drawing"], len(cases)
            shares = f"{same / total:.3%}", f"{counts['same drawing'] / total:.1%}"
            body.append(
                (Path(path).name, total, same, counts["refused"], counts["misread"], *shares)
            )
    harness.table(("File", "InChIs", "Same", "Refused", "Misread", "Share", "Same drawing"), body)
    harness.table(("Refusal", "Count"), reasons.most_common())


if __name__ == "__main__":
    main()
