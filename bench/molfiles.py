"""Count the records of gzipped SD files whose exact key equals that of RDKit's CXSMILES."""

import gzip
from pathlib import Path

import harness
from rdkit import Chem, RDLogger


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("files", nargs="+")
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    body = []
    with harness.workspace(args.molsieve) as (_, molsieve):
        canon = (molsieve, "canon", "--json", "-i")
        for path in args.files:
            with gzip.open(path) as file:
                both = zip(harness.rows(*canon, path), Chem.ForwardSDMolSupplier(file), strict=True)
                read = [(row, Chem.MolToCXSmiles(molecule)) for row, molecule in both if molecule]
            theirs = harness.rows(*canon, "-", stdin=(smiles for _, smiles in read))
            equal = 0
            for (ours, _), row in zip(read, theirs, strict=True):
                if "exact" in ours and ours["exact"] == row.get("exact"):
                    equal += 1
                else:
                    print(ours.get("input_id"), ours.get("exact"), row.get("exact"))
            body.append((Path(path).name, len(read), equal))
    harness.table(("File", "Records that RDKit reads", "Equal"), body)


if __name__ == "__main__":
    main()
