"""Turns what a user passes into requests."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable
from typing import Any, Protocol, Union

from . import _process

# A request's size bounds the memory of both processes, and how long other threads wait.
_MOST_MOLECULES = 20_000

_quote = json.JSONEncoder().encode


class RDKitMol(Protocol):
    """An RDKit molecule, which is recognised without importing RDKit."""

    def GetNumAtoms(self) -> int: ...


Molecule = Union[str, RDKitMol, None]
Path = Union[str, "os.PathLike[str]"]
Catalogs = Union[Path, Iterable[Path]]


def is_one(molecules: object) -> bool:
    """Tell one molecule from many."""
    return isinstance(molecules, (str, bytes)) or not isinstance(molecules, Iterable)


def text_of(molecule: object) -> tuple[str, bool]:
    """Return a molecule's text, and whether that is certainly a structure and no name."""
    if isinstance(molecule, str):
        return molecule, False
    if isinstance(molecule, bytes):
        return molecule.decode(errors="replace"), False
    chem = sys.modules.get("rdkit.Chem")  # whoever has a molecule has imported it
    if chem and isinstance(molecule, chem.Mol):
        if len(molecule.GetStereoGroups()) == 0:
            return chem.MolToSmiles(molecule), True
        groups = chem.CXSmilesFields.CX_ENHANCEDSTEREO
        return chem.MolToCXSmiles(molecule, chem.SmilesWriteParams(), groups), True
    pandas = sys.modules.get("pandas")
    is_nan = isinstance(molecule, float) and molecule != molecule
    if molecule is None or is_nan or (pandas and molecule is pandas.NA):
        return "", True  # an empty cell, or what RDKit could not read
    raise TypeError(f"a molecule is a string or an RDKit Mol, and not {type(molecule).__name__}")


def listed(molecules: Any) -> list[Any]:  # noqa: ANN401 (whatever the user passed)
    if is_one(molecules):
        return [molecules]
    if hasattr(molecules, "columns"):  # iterating over a table gives its header
        raise TypeError('pass one column of the table, as in table["smiles"]')
    return list(molecules)


def catalog_names(catalogs: Catalogs) -> list[str]:
    """Return names as they are, and files in full: the process may have another working folder."""
    names = []
    for catalog in [catalogs] if isinstance(catalogs, (str, os.PathLike)) else catalogs:
        name = os.fspath(catalog)
        is_file = name.endswith((".sieve", ".bloom")) or os.path.dirname(name)
        names.append(os.path.abspath(name) if is_file or not isinstance(catalog, str) else name)
    return names


def question(**fields: object) -> str:
    """Return the members of a request that do not depend on its molecules."""
    return json.dumps({name: value for name, value in fields.items() if value is not None})[1:-1]


def ask(operation: str, question: str, molecules: list[Any]) -> list[str]:
    """Return the line of each molecule."""
    lines: list[str] = []
    for start in range(0, len(molecules), _MOST_MOLECULES):
        texts, structures = molecules[start : start + _MOST_MOLECULES], []
        for i, molecule in enumerate(texts):
            if type(molecule) is not str:
                texts[i], is_structure = text_of(molecule)
                if is_structure:
                    structures.append(i)
        members = f'"op":"{operation}","structures":{structures},"molecules":{json.dumps(texts)}'
        lines += _process.ask(f"{{{members},{question}}}\n").split("\n")[:-1]
    return lines


def check_text(question: str, text: str) -> str:
    """Do ask's work for one string, where its general steps would cost as much as the lookup."""
    return _process.ask(f'{{"op":"check","molecules":[{_quote(text)}],{question}}}\n')
