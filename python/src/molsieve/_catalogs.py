"""The calls that make and install catalogs. Each runs the command of that name."""

from __future__ import annotations

import csv
import itertools
import os
import pathlib
import tempfile
from collections.abc import Iterable

from . import _process, _requests
from ._requests import Molecule, Path


def _flags(options: dict[str, object]) -> list[str]:
    """Turn id_column="No" into --id-column=No. A list repeats its flag."""
    flags = []
    for name, value in options.items():
        for item in value if isinstance(value, (list, tuple)) else [value]:
            if item is not None:
                flags.append(f"--{name.rstrip('_').replace('_', '-')}={item}")
    return flags


def _is_file(source: object) -> bool:
    if isinstance(source, str):  # no SMILES ends in a dot and lower-case letters such as these
        return source.lower().endswith(_ENDINGS)
    return isinstance(source, os.PathLike)


_ENDINGS = (
    *(".smi", ".smiles", ".txt", ".csv", ".tsv", ".sdf", ".jsonl", ".parquet", ".xlsx"),
    *(".gz", ".bz2", ".xz", ".zst", ".zip", ".tar"),
)


def build(
    source: Path | Iterable[Path] | Iterable[Molecule],
    output: Path,
    *,
    ids: Iterable[object] | None = None,
    **options: object,
) -> pathlib.Path:
    """Make a catalog from a file, a list of files, or molecules with ids, and return its path.

    The options are the flags of `molsieve build`, as in kind="purchasable", similarity=True.
    """
    items = _requests.listed(source)
    command = ["build", f"--output={os.fspath(output)}", *_flags(options)]
    if _requests.is_one(source) or (items and all(map(_is_file, items))):
        if ids is not None:
            raise TypeError("ids go with molecules; name a file's column with id_column")
        _process.run(*command, "--", *map(os.fspath, items))
        return pathlib.Path(output)
    labels = [] if ids is None else list(ids)
    if ids is not None and len(labels) != len(items):
        raise ValueError(f"there are {len(items)} molecules, and {len(labels)} ids")
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "molecules.csv")
        with open(path, "w", encoding="utf-8", newline="") as file:
            texts = (_requests.text_of(molecule)[0] for molecule in items)
            csv.writer(file).writerows([("smiles", "id"), *itertools.zip_longest(texts, labels)])
        _process.run(*command, "--column=smiles", "--id-column=id", path)
    return pathlib.Path(output)


def install(*sources: Path, **options: object) -> None:
    """Install catalog files, or download known sources such as "coconut" or "recommended".

    The options are the flags of `molsieve catalog install`; write --from as from_.
    """
    _process.run("catalog", "install", *_flags(options), "--", *(os.fspath(s) for s in sources))


def uninstall(*names: str) -> None:
    """Remove installed catalogs."""
    _process.close()  # Windows cannot remove a file that is mapped
    _process.run("catalog", "uninstall", "--", *names)
