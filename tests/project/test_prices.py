"""Prices as people type them."""

import openpyxl
import pytest
from helpers import BEAM

import betondraw
from betondraw.input.keys.money import money
from betondraw.project.reading import read_input


@pytest.mark.parametrize(
    "text",
    [
        *("1250000", "1.250.000", "1,250,000", "1 250 000", "1.250.000,00", "1,250,000.00", "1250000,0", "1.250.000,-"),
        *("Rp1.250.000", "Rp. 1.250.000,-", "IDR 1,250,000", "1,25 jt", "1.25 juta", "1250rb", "Rp 1.250.000/m³"),
    ],
)
def test_the_forms_of_one_price(text):
    assert money(text, "m3") == 1_250_000


@pytest.mark.parametrize(("text", "amount"), [("Rp 15.500", 15500), ("15.500,-", 15500), ("15,5", 15.5), ("0", 0)])
def test_small_prices(text, amount):
    assert money(text, "kg") == amount


@pytest.mark.parametrize(
    ("prices", "said"),
    [
        ({"deformed": "15.500"}, "mean 15500 or 15.5"),
        ({"deformed": "15,500"}, "mean 15500 or 15.5"),
        ({"concrete": "Rp 1.250 jt"}, "mean 1250 or 1.25"),
        ({"concrete": "1.25.000"}, "not a price"),
        ({"concrete": "1250.000"}, "not a price"),
        ({"concrete": "1.250,000"}, "not a price"),
        ({"concrete": -5}, "not a price"),
        ({"concrete": [1, 2]}, "list"),
        ({"deformed": "95000/batang"}, "price of one kg"),
        ({"deformed": {"P10": 1}}, "a deformed size"),
        ({"plain": {"P10": "mahal"}}, "P10: 'mahal' is not a price"),
        ({"formwork": {"roof": 1}}, "one of pile, footing, tie-beam, column"),
        ({"concrete": {"K-300": 1, "kolom": 2}}, "more than one of"),
        ({"formwork": {"column": 1, "kolom": 2}}, "has a price already"),
        ({"concret": 1}, "did you mean `concrete`"),
    ],
)
def test_a_doubtful_price_is_asked_about(prices, said):
    with pytest.raises(betondraw.InputError, match=said):
        betondraw.check({"language": "en", "prices": prices, "beams": [BEAM]})


@pytest.mark.parametrize(
    "prices", ["{deformed: 15,500}", "{deformed: {D10: 15,500}}", "{concrete: {K-300: 1150000,50}}"]
)
def test_a_comma_that_yaml_takes_for_the_end_of_a_price_is_refused(prices, tmp_path):
    path = tmp_path / "project.yaml"
    path.write_text(f"format: 1\nprices: {prices}\nlanguage: en\nbeams: [{BEAM}]\n")
    with pytest.raises(betondraw.InputError, match=r":2: .* with the quotes"):
        read_input(path)


def test_a_workbooks_project_sheet_gives_prices(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Proyek"
    book.active.append(["Harga beton", "Rp 1.250.000"])
    book.active.append(["Harga bekisting (Rp/m2)", "{kolom: 235000, lainnya: 200000}"])
    book.active.append(["Harga besi ulir", 15500, "Rp/kg"])
    book.active.append(["Harga besi polos", "14.500,00"])
    book.active.append(["Label ikatan", "elemen"])
    beams = book.create_sheet("Balok")
    beams.append(list(BEAM))
    beams.append([6000 if key == "spans" else value for key, value in BEAM.items()])
    book.save(tmp_path / "project.xlsx")
    project = read_input(tmp_path / "project.xlsx")[1]
    amounts = [project.prices.amount(material) for material in ("concrete", "formwork", "deformed", "plain")]
    assert amounts == [1_250_000, 200_000, 15_500, 14_500]
    assert project.tags == "member"
