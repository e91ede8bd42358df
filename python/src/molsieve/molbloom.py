"""A drop-in for molbloom: `from molsieve.molbloom import buy`. It never downloads."""

from __future__ import annotations

import importlib.util
import os
import time
import warnings
from collections.abc import Iterable
from typing import overload

from . import _process, _requests
from ._questions import Molecules, list_catalogs
from ._requests import Molecule

__all__ = ["buy", "catalogs"]

# For each of molbloom's catalogs: its kind, the source that installs it, and what it is.
_CATALOGS = {
    "zinc20": ("purchasable", "molbloom-zinc20", "All of ZINC20"),
    "zinc-instock": ("purchasable", "zinc-instock", "ZINC20's compounds in stock"),
    "zinc-instock-mini": ("purchasable", "zinc-instock", "The same, in a small and noisy filter"),
    "surechembl": ("patented", "surechembl", "SureChEMBL's molecules from patents"),
}
_COMMON = "starter-reagents"

# The choice of catalogs is kept for a moment, and then made again to see what others installed.
_CHOICE_SECONDS = 2.0
_warned: set[str] = set()


def catalogs() -> dict[str, str]:
    """Return the catalogs that buy takes, with their descriptions."""
    return {name: description for name, (_, _, description) in _CATALOGS.items()}


def _molblooms_file(catalog: str) -> str | None:
    folders = [os.path.expanduser(os.path.join("~", ".cache", "molbloom"))]
    try:
        package = importlib.util.find_spec("molbloom")
    except ValueError:  # a module was put in its place
        package = None
    if package and package.origin:
        folders.append(os.path.join(os.path.dirname(package.origin), "data"))
    paths = (os.path.join(folder, catalog + ".bloom") for folder in folders)
    return next(filter(os.path.isfile, paths), None)


def _choose(catalog: str, check_common: bool) -> list[str]:
    kinds = {c.name: c.kind for c in list_catalogs()}
    installed = (name for name in (catalog, "molbloom-" + catalog) if name in kinds)
    if itself := next(installed, None) or _molblooms_file(catalog):
        names = [itself]
    else:
        kind, source, _ = _CATALOGS[catalog]
        names = [name for name in kinds if kinds[name] == kind and name != _COMMON]
        if catalog not in _warned:
            _warned.add(catalog)
            warnings.warn(
                f"{catalog} is not installed, so buy consults {', '.join(names)}, and False may "
                f"mean unknown; molsieve.install({source!r}) installs a full catalog",
                stacklevel=4,
            )
    return [*names, _COMMON] if check_common else names


def _question(catalog: str, check_common: bool) -> str:
    expiry, question = _process.derived.get((catalog, check_common), (0.0, ""))
    if not question or time.monotonic() > expiry:
        names = _choose(catalog, check_common)
        question = _requests.question(catalogs=names, match="auto", no_names=True)
        _process.derived[catalog, check_common] = time.monotonic() + _CHOICE_SECONDS, question
    return question


@overload
def buy(  # type: ignore[overload-overlap]
    smiles: Molecule,
    catalog: str = "zinc-instock",
    canonicalize: bool = True,
    check_common: bool = True,
) -> bool: ...
@overload
def buy(
    smiles: Iterable[Molecule],
    catalog: str = "zinc-instock",
    canonicalize: bool = True,
    check_common: bool = True,
) -> list[bool]: ...
def buy(
    smiles: Molecules,
    catalog: str = "zinc-instock",
    canonicalize: bool = True,
    check_common: bool = True,
) -> bool | list[bool]:
    """Return True if the verdict is yes, and False for related, no, unknown and invalid.

    A list gives a list. canonicalize is ignored, since every spelling gets the same answer.
    check_common adds the common reagents to the catalog.
    """
    if catalog not in _CATALOGS:
        raise ValueError(f"there is no catalog {catalog!r}; use one of {', '.join(_CATALOGS)}")
    question = _question(catalog, check_common)
    if type(smiles) is str:
        return _requests.check_text(question, smiles).startswith("yes ")
    lines = _requests.ask("check", question, _requests.listed(smiles))
    found = [line.startswith("yes ") for line in lines]
    return found[0] if _requests.is_one(smiles) else found
