import os
from pathlib import Path

import pytest

import molsieve
from molsieve.molbloom import buy, catalogs

FIRST, SECOND = "FC1CC1CCCCCCBr", "FC1CC1CCCCCCCBr"


def test_a_catalog_is_built_installed_and_seen_at_once() -> None:
    assert molsieve.is_purchasable(SECOND).verdict == "unknown"
    path = molsieve.build([FIRST], "stock.sieve", ids=["A,1"], kind="purchasable", similarity=True)
    molsieve.install(path)
    hit, miss = molsieve.is_purchasable([FIRST, SECOND])
    assert (hit.catalog, hit.id, miss.verdict) == ("stock", "A,1", "no")
    assert [c.count for c in molsieve.list_catalogs() if c.name == "stock"] == [1]
    assert molsieve.filter_molecules([FIRST, SECOND], "stock").kept[0].input == FIRST
    molsieve.uninstall("stock")
    assert molsieve.is_purchasable(SECOND).verdict == "unknown"


def test_a_hit_has_its_evidence() -> None:
    Path("stock.csv").write_text(f"id,smiles,shelf\nA1,{FIRST},B4\nA2,{FIRST},C1\n")
    path = molsieve.build(
        "stock.csv", "s.sieve", similarity=True, keep="shelf", id_url="https://example.org/{id}"
    )
    hit, miss = molsieve.check([FIRST + ".Cl", SECOND], path)
    assert (hit.id, hit.listed, hit.differs) == ("A1", FIRST, ["salt"])
    assert (hit.url, hit.details) == ("https://example.org/A1", {"shelf": "B4"})
    assert [(other.id, other.details) for other in hit.also] == [("A2", {"shelf": "C1"})]
    assert (miss.also, miss.url) == ([], None)
    assert "s A2" in hit._repr_html_()
    assert molsieve.find_similar(SECOND, catalog=path).hits[0].url == hit.url


def test_a_file_is_followed_when_it_is_rebuilt_and_the_folder_changes() -> None:
    molsieve.is_patented("C")  # starts the process here
    os.mkdir("other")
    os.chdir("other")
    for member in (FIRST, SECOND):
        Path("list.smi").write_text(member + "\n")
        molsieve.build("list.smi", "list.sieve")
        assert [r.input for r in molsieve.check([FIRST, SECOND], "list.sieve") if r] == [member]


def test_failures_name_their_cause(capsys: pytest.CaptureFixture[str]) -> None:
    with pytest.raises(molsieve.Error, match="absent.csv"):
        molsieve.build(["absent.csv"], "out.sieve")
    with pytest.raises(ValueError, match="2 ids"):
        molsieve.build(["C"], "out.sieve", ids=[1, 2])
    molsieve.build(["CCO", "C1CC"], "out.sieve")
    assert "never closed" in capsys.readouterr().err


def test_a_damaged_catalog_is_an_error_and_no_miss(tmp_path: Path) -> None:
    molsieve.install(molsieve.build([FIRST], "stock.sieve", kind="purchasable"))
    (tmp_path / "data" / "stock.sieve").write_bytes(b"cut")
    with pytest.raises(molsieve.Error, match="stock.sieve"):
        molsieve.is_purchasable(FIRST)


def test_buy_on_a_fresh_install_warns_once() -> None:
    with pytest.warns(UserWarning, match="zinc20 is not installed") as caught:
        assert buy("OCC", "zinc20") is True
        assert buy([FIRST, "C(", "ethanol"], "zinc20", check_common=False) == [False] * 3
    assert [warning.filename for warning in caught] == [__file__]
    assert set(catalogs()) == {"zinc20", "zinc-instock", "zinc-instock-mini", "surechembl"}
    with pytest.raises(ValueError, match="zinc-instock"):
        buy("C", catalog="zinc")


def test_buy_consults_the_catalog_named() -> None:
    molsieve.install(molsieve.build([FIRST, "C[C@H](F)CI"], "zinc-instock.sieve"))
    assert buy(["BrCCCCCCC1CC1F", SECOND, "C[C@@H](F)CI", "CCO"]) == [True, False, False, True]
    assert buy("CCO", canonicalize=False, check_common=False) is False


def test_buy_agrees_with_molbloom_in_its_filter() -> None:
    molbloom = pytest.importorskip("molbloom")
    molecules = [f"{'C' * n}{end}" for n in range(1, 30) for end in ("O", "C(=O)NCF", "SC#N")]
    theirs = [molbloom.buy(m, "zinc-instock-mini", check_common=False) for m in molecules]
    assert buy(molecules, "zinc-instock-mini", check_common=False) == theirs
    assert set(theirs) == {True, False}
