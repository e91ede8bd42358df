"""What the calls return."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any, Literal, TypeVar, Union, cast

from . import _notebook, _requests

Verdict = Literal["yes", "related", "no", "unknown", "invalid"]
Details = dict[str, Union[str, float, bool]]
Outcome = Literal["kept", "rejected", "undecided", "invalid"]


class Record:
    """An object of molsieve's JSON, with its fields as attributes.

    A declared field that does not apply is None. One that is not declared here is passed on too.
    """

    _parsed: dict[str, Any] | None = None

    def __init__(self, fields: dict[str, Any]) -> None:
        self._parsed = fields

    def _fields(self) -> dict[str, Any]:
        return self._parsed or {}

    def to_dict(self) -> dict[str, Any]:
        """Return the fields that apply, as for a row of a pandas table."""
        return dict(self._fields())

    def __getattr__(self, name: str) -> Any:  # noqa: ANN401 (a later molsieve may add any field)
        if not name.startswith("_"):
            if name in self._fields():
                return self._fields()[name]
            if any(name in getattr(cls, "__annotations__", ()) for cls in type(self).__mro__):
                return None
        raise AttributeError(f"{type(self).__name__} has no field {name!r}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields()]

    def __eq__(self, other: object) -> bool:
        return self._fields() == other._fields() if isinstance(other, Record) else NotImplemented

    def __hash__(self) -> int:
        return hash(json.dumps(self._fields(), sort_keys=True))

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self._fields().items())
        return f"{type(self).__name__}({fields})"


class Catalog(Record):
    """A catalog in use. A miss in a sample proves nothing."""

    name: str
    kind: str | None
    count: int
    date: str | None
    sample: bool
    source: str | None
    license: str | None
    false_positive_rate: float
    similarity_count: int | None


class Drawn(Record):
    """A record of a molecule, which a notebook shows with its drawing."""

    smiles: str | None

    @property
    def svg(self) -> str | None:
        """The drawing, or None for an invalid molecule."""
        return _notebook.drawings([self.smiles])[0] or None

    def _repr_html_(self) -> str:
        return _notebook.table([self._fields()])


class Reading(Drawn):
    """How an input was taken. smiles is canonical; resolved is the compound that a name meant."""

    input: str
    resolved: str | None
    warning: str | None
    error: str | None


class Listing(Record):
    """One place where a molecule is listed. listed is the SMILES of the form there."""

    catalog: str
    match: Literal["exact", "parent", "skeleton"]
    differs: list[str] | None
    id: str | None
    listed: str | None
    url: str | None
    details: Details | None


class Result(Reading):
    """The answer for one molecule, with the fields of `molsieve check --json`.

    It is true only if the verdict is "yes". So false may mean unknown or invalid, and not "no".
    """

    kind: str | None
    match: Literal["exact", "parent", "skeleton", "none"]
    catalog: str | None
    differs: list[str] | None
    id: str | None
    listed: str | None
    url: str | None
    details: Details | None
    false_positive_rate: float | None

    def __init__(self, line: str, question: str) -> None:
        self._line, self._question = line, question  # parsing would take as long as the lookup

    def _fields(self) -> dict[str, Any]:
        if self._parsed is None:
            self._parsed = json.loads(self._line.partition(" ")[2])
        return self._parsed

    def __bool__(self) -> bool:
        return self._line.startswith("yes ")

    @property
    def verdict(self) -> Verdict:
        return cast("Verdict", self._line[: self._line.index(" ")])

    @property
    def also(self) -> list[Listing]:
        """The further listings, the best first: in other catalogs, and under other ids."""
        return [Listing(fields) for fields in self._fields().get("also", ())]

    @property
    def notes(self) -> list[str]:
        """The caveats of the verdict, such as the command that would settle an unknown."""
        return list(self._basis()["notes"])

    @property
    def consulted(self) -> list[Catalog]:
        """The catalogs that the question goes to."""
        return [Catalog(fields) for fields in self._basis()["catalogs"]]

    def _basis(self) -> dict[str, Any]:
        return dict(json.loads(_requests.ask("notes", self._question, [self.input])[0]))


class Judgement(Reading):
    """How a molecule fared under rules. index is its place in the input.

    It is provisional if it meets every require, and its only doubts are misses in excluded samples.
    """

    index: int
    outcome: Outcome
    provisional: bool
    reason: str | None
    same_as: int | None

    def __bool__(self) -> bool:
        return self.outcome == "kept"

    @property
    def verdicts(self) -> dict[str, Verdict]:
        """Each rule's verdict."""
        return {rule: fields["verdict"] for rule, fields in self._fields()["results"].items()}

    @property
    def results(self) -> dict[str, Reading]:
        """Each rule's lookup, with the fields of `molsieve check --json`."""
        return {rule: Reading(fields) for rule, fields in self._fields()["results"].items()}


class Hit(Drawn):
    """A listed molecule near a query."""

    id: str
    similarity: float
    catalog: str
    url: str | None


class Neighbors(Reading):
    """What a search found for one query."""

    @property
    def hits(self) -> Records[Hit]:
        """The best first."""
        return Records(Hit(fields) for fields in self._fields()["hits"])

    def _repr_html_(self) -> str:
        return _notebook.table([self._fields(), *self._fields()["hits"]])


R = TypeVar("R", bound=Drawn)


class Records(list[R]):
    """A list that a notebook shows as a table with drawings."""

    def _repr_html_(self) -> str:
        shown = self[: _notebook.MOST_ROWS]
        return _notebook.table([record._fields() for record in shown], len(self) - len(shown))


@dataclass(frozen=True)
class Filtered:
    """Molecules sorted by rules. Each input is in one list; a repeat has same_as, an index."""

    kept: Records[Judgement]
    undecided: Records[Judgement]
    rejected: Records[Judgement]
    invalid: Records[Judgement]
    duplicates: Records[Judgement]

    @property
    def provisional(self) -> Records[Judgement]:
        """The undecided molecules that pass as far as the installed catalogs can tell."""
        return Records(judgement for judgement in self.undecided if judgement.provisional)

    def _repr_html_(self) -> str:
        lists = vars(self).items()
        return "".join(f"<h4>{name}</h4>{part._repr_html_()}" for name, part in lists if part)
