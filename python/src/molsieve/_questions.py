"""The calls that look molecules up."""

from __future__ import annotations

import functools
import json
from collections.abc import Iterable
from typing import Literal, Optional, Union, overload

from . import _process, _requests
from ._requests import Catalogs, Molecule
from ._results import Catalog, Filtered, Judgement, Neighbors, Records, Result

Match = Optional[Literal["auto", "exact", "parent", "skeleton"]]
Molecules = Union[Molecule, Iterable[Molecule]]


def _look_up(question: str, molecules: Molecules) -> Result | Records[Result]:
    if type(molecules) is str:
        return Result(_requests.check_text(question, molecules), question)
    lines = _requests.ask("check", question, _requests.listed(molecules))
    if _requests.is_one(molecules):
        return Result(lines[0], question)
    return Records([Result(line, question) for line in lines])


@functools.cache
def _of_kind(kind: str, match: Match, names: bool) -> str:
    return _requests.question(kind=kind, match=match, no_names=not names)


@overload
def is_purchasable(molecules: Molecule, *, match: Match = None, names: bool = True) -> Result: ...  # type: ignore[overload-overlap]
@overload
def is_purchasable(
    molecules: Iterable[Molecule], *, match: Match = None, names: bool = True
) -> Records[Result]: ...
def is_purchasable(
    molecules: Molecules, *, match: Match = None, names: bool = True
) -> Result | Records[Result]:
    """Tell whether a molecule, or each of many, is listed as sold.

    match is the loosest level that counts as yes. With names=False a string is always a SMILES or a
    molblock, as suits a generator's output.
    """
    return _look_up(_of_kind("purchasable", match, names), molecules)


@overload
def is_patented(molecules: Molecule, *, match: Match = None, names: bool = True) -> Result: ...  # type: ignore[overload-overlap]
@overload
def is_patented(
    molecules: Iterable[Molecule], *, match: Match = None, names: bool = True
) -> Records[Result]: ...
def is_patented(
    molecules: Molecules, *, match: Match = None, names: bool = True
) -> Result | Records[Result]:
    """Tell whether molecules appear in patent documents. A miss is no freedom to operate."""
    return _look_up(_of_kind("patented", match, names), molecules)


@overload
def is_natural_product(  # type: ignore[overload-overlap]
    molecules: Molecule, *, match: Match = None, names: bool = True
) -> Result: ...
@overload
def is_natural_product(
    molecules: Iterable[Molecule], *, match: Match = None, names: bool = True
) -> Records[Result]: ...
def is_natural_product(
    molecules: Molecules, *, match: Match = None, names: bool = True
) -> Result | Records[Result]:
    """Tell whether molecules are listed as natural products."""
    return _look_up(_of_kind("natural", match, names), molecules)


@overload
def check(  # type: ignore[overload-overlap]
    molecules: Molecule, catalog: Catalogs, *, match: Match = None, names: bool = True
) -> Result: ...
@overload
def check(
    molecules: Iterable[Molecule], catalog: Catalogs, *, match: Match = None, names: bool = True
) -> Records[Result]: ...
def check(
    molecules: Molecules, catalog: Catalogs, *, match: Match = None, names: bool = True
) -> Result | Records[Result]:
    """Look molecules up in a catalog, or in several as one. Each is a name, a kind or a file."""
    catalogs = _requests.catalog_names(catalog)
    if not catalogs:
        raise ValueError("name at least one catalog")
    return _look_up(
        _requests.question(catalogs=catalogs, match=match, no_names=not names), molecules
    )


@overload
def find_similar(  # type: ignore[overload-overlap]
    molecules: Molecule,
    catalog: Catalogs = "purchasable",
    *,
    top: int = 5,
    threshold: float = 0.0,
    names: bool = True,
) -> Neighbors: ...
@overload
def find_similar(
    molecules: Iterable[Molecule],
    catalog: Catalogs = "purchasable",
    *,
    top: int = 5,
    threshold: float = 0.0,
    names: bool = True,
) -> Records[Neighbors]: ...
def find_similar(
    molecules: Molecules,
    catalog: Catalogs = "purchasable",
    *,
    top: int = 5,
    threshold: float = 0.0,
    names: bool = True,
) -> Neighbors | Records[Neighbors]:
    """Find the listed molecules nearest to each query, by Tanimoto similarity.

    top=0 returns all that reach the threshold. The catalog needs a similarity index.
    """
    question = _requests.question(
        catalogs=_requests.catalog_names(catalog),
        top=int(top),
        threshold=float(threshold),
        no_names=not names,
    )
    lines = _requests.ask("similar", question, _requests.listed(molecules))
    found = Records(Neighbors(json.loads(line)) for line in lines)
    return found[0] if _requests.is_one(molecules) else found


def filter_molecules(
    molecules: Molecules,
    require: Catalogs = (),
    exclude: Catalogs = (),
    *,
    match: Match = None,
    names: bool = True,
) -> Filtered:
    """Sort molecules by rules, each a kind, a catalog's name or a file, and set repeats apart."""
    question = _requests.question(
        require=_requests.catalog_names(require),
        exclude=_requests.catalog_names(exclude),
        match=match,
        no_names=not names,
    )
    filtered = Filtered(Records(), Records(), Records(), Records(), Records())
    first_index: dict[str, int] = {}
    for index, line in enumerate(_requests.ask("filter", question, _requests.listed(molecules))):
        fields = {"index": index, **json.loads(line)}
        part = fields["outcome"]
        if part != "invalid" and first_index.setdefault(fields["smiles"], index) != index:
            part, fields["same_as"] = "duplicates", first_index[fields["smiles"]]
        getattr(filtered, part).append(Judgement(fields))
    return filtered


def list_catalogs() -> list[Catalog]:
    """Return the catalogs in use: the installed ones and the starter set."""
    return [Catalog(fields) for fields in json.loads(_process.ask('{"op":"catalogs"}\n'))]
