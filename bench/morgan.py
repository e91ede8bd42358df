"""Count the molecules whose Morgan fingerprint equals RDKit's, bit for bit."""

import tempfile
from pathlib import Path

import harness
from rdkit import Chem, RDLogger
from rdkit.Chem import rdFingerprintGenerator


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--sample", type=int, help="molecules a file (default: all)")
    parser.add_argument("--show", type=int, default=0, help="differences to print, a file")
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    morgan = rdFingerprintGenerator.GetMorganGenerator(radius=2, fpSize=2048)
    body = []
    with tempfile.TemporaryDirectory() as folder:
        program = harness.go_build("./bench/fingerprints", Path(folder))
        for path in args.files:
            molecules = harness.read_smiles(path)[: args.sample]
            ours = harness.run(program, stdin="\n".join(molecules)).splitlines()
            read, different = 0, []
            for smiles, bits in zip(molecules, ours, strict=True):
                if molecule := Chem.MolFromSmiles(smiles):
                    read += 1
                    theirs = " ".join(map(str, morgan.GetFingerprint(molecule).GetOnBits()))
                    if bits != f"[{theirs}]":
                        different.append(smiles)
            for smiles in different[: args.show]:
                print(smiles)
            share = f"{1 - len(different) / read:.4%}"
            body.append((Path(path).name, f"{read:,}", len(different), share))
    harness.table(("File", "Molecules", "Different", "Equal"), body)


if __name__ == "__main__":
    main()
