from xml.etree import ElementTree

import molsieve


def test_a_result_shows_its_drawing() -> None:
    result = molsieve.is_purchasable("ethanol")
    assert result._repr_html_().count("<svg") == 1 and "ethanol" in result._repr_html_()
    assert ElementTree.fromstring(result.svg or "").tag.endswith("svg")
    assert molsieve.find_similar("CCCO", top=2)._repr_html_().count("<svg") == 3


def test_a_list_shows_its_start_and_inputs_stay_text() -> None:
    page = molsieve.is_patented(["<script>", *["CCO"] * 99])._repr_html_()
    assert page.count("<svg") == 24 and "and 75 more" in page
    assert "<script>" not in page and "&lt;script&gt;" in page
    assert "patented: yes" in molsieve.filter_molecules("CCO", exclude="patented")._repr_html_()
