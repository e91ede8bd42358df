"""The jobs for which regenerate needs Python. Each reads stdin and writes stdout."""

import bz2
import io
import json
import pickle
import sys
from typing import NoReturn


class DataOnly(pickle.Unpickler):
    """Reads dictionaries, lists and strings, and runs no code of the file's choosing."""

    def find_class(self, module: str, name: str) -> NoReturn:
        raise pickle.UnpicklingError(f"the file asks for {module}.{name}")


def unpickle() -> None:
    json.dump(DataOnly(io.BytesIO(bz2.decompress(sys.stdin.buffer.read()))).load(), sys.stdout)


def inchikeys() -> None:
    from rdkit import Chem, rdBase

    with rdBase.BlockLogs():
        for line in sys.stdin:
            molecule = Chem.MolFromSmiles(line.strip())
            print(Chem.MolToInchiKey(molecule) if molecule else "")


def enantiomers() -> None:
    """Prints the R and S forms of each molecule that has one stereocentre."""
    from rdkit import Chem, rdBase

    with rdBase.BlockLogs():
        for line in sys.stdin:
            molecule, forms = Chem.MolFromSmiles(line.strip()), {}
            centres = (
                Chem.FindMolChiralCenters(molecule, includeUnassigned=True) if molecule else []
            )
            if len(centres) == 1:
                for tag in Chem.ChiralType.CHI_TETRAHEDRAL_CW, Chem.ChiralType.CHI_TETRAHEDRAL_CCW:
                    molecule.GetAtomWithIdx(centres[0][0]).SetChiralTag(tag)
                    for _, label in Chem.FindMolChiralCenters(
                        molecule, useLegacyImplementation=False
                    ):
                        forms[label] = Chem.MolToSmiles(molecule)
            print(f"{forms['R']} {forms['S']}" if forms.keys() == {"R", "S"} else "")


if __name__ == "__main__":
    {"unpickle": unpickle, "inchikeys": inchikeys, "enantiomers": enantiomers}[sys.argv[1]]()
