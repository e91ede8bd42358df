import json
import pickle
import subprocess
import sys

import pandas
import pytest
from rdkit import Chem

import molsieve

ASPIRIN = "CC(=O)Oc1ccccc1C(=O)O"
ABSENT = "FC1CC1CCCCCCBr"
UNPATENTED = "CC(C)(C)c1ccc2occ(CC(=O)Nc3ccccc3F)c2c1"


def test_results_have_the_fields_of_check() -> None:
    molecules = [
        ASPIRIN,
        "morphine",
        ABSENT,
        "C1CC",
        "CC=[C@]=CCCF",
        "CC(=O)[O-].[Rb+]",
        "é\n\u2028",
    ]
    for kind, ask in {
        "purchasable": molsieve.is_purchasable,
        "patented": molsieve.is_patented,
        "natural": molsieve.is_natural_product,
    }.items():
        command = [molsieve.binary(), "check", "--json", "--kind", kind, *molecules]
        lines = subprocess.run(command, capture_output=True).stdout.splitlines()
        assert [result.to_dict() for result in ask(molecules)] == [json.loads(x) for x in lines]


def test_one_molecule_gives_one_result() -> None:
    hit, miss, junk = (molsieve.is_purchasable(x) for x in (ASPIRIN, ABSENT, "C1CC"))
    assert (hit.verdict, hit.match, hit.error, bool(hit)) == ("yes", "exact", None, True)
    assert (miss.verdict, miss.catalog, bool(miss)) == ("unknown", None, False)
    assert "catalog install zinc-instock" in " ".join(miss.notes)
    assert all(catalog.sample and catalog.kind == "purchasable" for catalog in miss.consulted)
    assert junk.verdict == "invalid" and "never closed" in str(junk.error) and not junk
    assert pickle.loads(pickle.dumps(hit)) == hit != miss
    with pytest.raises(AttributeError, match="verdikt"):
        _ = hit.verdikt


def test_a_field_of_a_later_molsieve_is_passed_on() -> None:
    assert molsieve.Result('yes {"verdict": "yes", "price": 3}', "").price == 3


def test_a_long_iterable_keeps_its_order() -> None:
    molecules = [("CCO", "C(", f"[{i % 900 + 20}GeH4]")[i % 3] for i in range(20_100)]
    results = molsieve.is_purchasable(iter(molecules))
    assert [result.input for result in results] == molecules
    assert {(i % 3, r.verdict == "invalid") for i, r in enumerate(results)} == {
        (0, False),
        (1, True),
        (2, False),
    }
    assert molsieve.is_patented([]) == []


def test_options() -> None:
    salt = "CC(=O)Oc1ccccc1C(=O)[O-]"
    assert molsieve.check(salt, "starter-reagents").verdict == "yes"
    assert molsieve.check(salt, "starter-reagents", match="exact").verdict == "related"
    assert molsieve.is_purchasable("ethanol", names=False).verdict == "invalid"
    with pytest.raises(molsieve.Error, match="no catalog named"):
        molsieve.check("C", "absent")
    assert molsieve.is_purchasable("ethanol")


def test_rdkit_molecules() -> None:
    results = molsieve.is_purchasable([Chem.MolFromSmiles(ASPIRIN), None, "ethanol"])
    assert [result.verdict for result in results] == ["yes", "invalid", "yes"]
    assert "&1" in molsieve.is_patented(Chem.MolFromSmiles("C[C@H](N)CF |&1:1|")).input
    for text in ("NBS", "PCC"):  # as text, these are reagents
        assert molsieve.is_purchasable(Chem.MolFromSmiles(text)).resolved is None
    with pytest.raises(TypeError, match="not int"):
        molsieve.is_purchasable([7])  # type: ignore[list-item]


@pytest.mark.parametrize("dtype", [object, "string", "category"])
def test_pandas_columns(dtype: object) -> None:
    table = pandas.DataFrame({"CO": pandas.Series([ASPIRIN, None, ABSENT], [5, 3, 1], dtype)})
    table["result"] = molsieve.is_purchasable(table["CO"])
    assert [result.verdict for result in table["result"]] == ["yes", "invalid", "unknown"]
    with pytest.raises(TypeError, match="one column"):
        molsieve.is_purchasable(table)


def test_neither_toolkit_is_imported() -> None:
    code = "import molsieve, sys; molsieve.is_patented(['C', None]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "molsieve" in modules and not {"rdkit", "pandas", "numpy"} & set(modules)


def test_filter() -> None:
    molecules = [UNPATENTED, "ethanol", ABSENT, "OCC", "C(", "C("]
    sieved = molsieve.filter_molecules(molecules, require="purchasable", exclude=["patented"])
    places = {name: [m.index for m in part] for name, part in vars(sieved).items()}
    assert places == dict(kept=[], undecided=[0, 2], rejected=[1], invalid=[4, 5], duplicates=[3])
    assert [m.verdicts for m in sieved.provisional] == [dict(purchasable="yes", patented="unknown")]
    assert sieved.duplicates[0].same_as == 1
    assert sieved.rejected[0].results["patented"].catalog == "starter-patented"
    with pytest.raises(molsieve.Error, match="both required and excluded"):
        molsieve.filter_molecules("C", "natural", "natural")


def test_similar() -> None:
    near, junk = molsieve.find_similar(["CC(=O)Nc1ccc(OC2CC2F)cc1", "C("], top=3)
    similarities = [hit.similarity for hit in near.hits]
    assert len(similarities) == 3 and similarities == sorted(similarities, reverse=True)
    assert molsieve.find_similar(near.hits[0].smiles).hits[0].similarity == 1
    assert junk.error and junk.hits == []
    with pytest.raises(molsieve.Error, match="threshold"):
        molsieve.find_similar("CCO", threshold=2)
