"""Tell whether molecules can be bought, appear in patents or are natural products, offline.

Each question takes one molecule or an iterable of them, and returns one result or a list. A
molecule is a SMILES, a name, a CAS number, a molblock or an RDKit Mol.
"""

from . import molbloom
from ._catalogs import build, install, uninstall
from ._process import Error, binary, close
from ._questions import (
    check,
    filter_molecules,
    find_similar,
    is_natural_product,
    is_patented,
    is_purchasable,
    list_catalogs,
)
from ._results import Catalog, Filtered, Hit, Judgement, Listing, Neighbors, Records, Result

__all__ = [
    "Catalog",
    "Error",
    "Filtered",
    "Hit",
    "Judgement",
    "Listing",
    "Neighbors",
    "Records",
    "Result",
    "binary",
    "build",
    "check",
    "close",
    "filter_molecules",
    "find_similar",
    "install",
    "is_natural_product",
    "is_patented",
    "is_purchasable",
    "list_catalogs",
    "molbloom",
    "uninstall",
]
