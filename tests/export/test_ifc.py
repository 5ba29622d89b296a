"""model.ifc, read back by IfcOpenShell."""

import json
import sys

import numpy as np
import pytest
from helpers import BEAM, COLUMN, FRAME

import betondraw

ifcopenshell = pytest.importorskip("ifcopenshell")
geom, validate, element, placement = (
    pytest.importorskip(f"ifcopenshell.{name}") for name in ("geom", "validate", "util.element", "util.placement")
)

NAME = "B'1 \\ Ø"
LONE = {
    "defaults": {"fc": 25},
    "beams": [BEAM | {"name": NAME, "count": 2, "cover": 20}],
    "columns": [COLUMN | {"splice": "coupler"}],
}


def _built(project, out):
    result = betondraw.build(project, out, only="ifc,json")
    return result, ifcopenshell.open(out / "model.ifc"), out


@pytest.fixture(scope="module")
def lone(tmp_path_factory):
    return _built(LONE, tmp_path_factory.mktemp("lone"))


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    return _built(FRAME | {"beams": [*FRAME["beams"], BEAM]}, tmp_path_factory.mktemp("frame"))


def named(model, entity, name):
    return [one for one in model.by_type(entity) if one.Name == name]


def bounds(product):
    """Of its mesh, in the world and in mm."""
    settings = geom.settings()
    settings.set("use-world-coords", True)
    shape = geom.create_shape(settings, product)
    points = 1000 * np.reshape(shape.geometry.verts, (-1, 3))
    return np.array([points.min(axis=0), points.max(axis=0)])


@pytest.mark.parametrize("which", ["lone", "frame"])
def test_it_is_valid_and_holds_the_schedules_steel(which, request):
    result, model, _ = request.getfixturevalue(which)
    log = validate.json_logger()
    validate.validate(model, log, express_rules=which == "lone")
    assert log.statements == []
    assert len({one.GlobalId for one in model.by_type("IfcRoot")}) == len(model.by_type("IfcRoot"))
    counts, mass = dict.fromkeys(map(str, result.schedule.mark), 0), 0.0
    for bars in model.by_type("IfcReinforcingBar"):
        counts[bars.Tag] += len(bars.Representation.Representations[0].Items)
        mass += element.get_pset(bars, "Qto_ReinforcingElementBaseQuantities", "Weight")
    assert counts == {str(mark): n for mark, n in result.schedule.groupby("mark").total_bars.sum().items()}
    assert mass == pytest.approx(result.schedule.mass_kg.sum(), rel=1e-4)


def test_lone_members_stand_apart_with_their_facts(lone):
    _, model, _ = lone
    first, second = named(model, "IfcBeam", NAME)
    assert (
        bounds(first)[1, 0] < bounds(second)[0, 0] and bounds(first)[1, 1] < bounds(*model.by_type("IfcColumn"))[0, 1]
    )
    assert element.get_pset(first, "Qto_BeamBaseQuantities", "NetVolume") == pytest.approx(0.3 * 0.6 * 5.5)
    checks = element.get_pset(first, "Betondraw_Checks")
    assert "cover" in checks["Failed"] and "flexure" in checks["NotChecked"]
    assert {bars.SteelGrade for bars in model.by_type("IfcReinforcingBar")} == {"BjTS 420"}
    assert model.by_type("IfcMechanicalFastener")


def test_a_building_stands_on_its_grid_and_its_storeys(frame):
    _, model, _ = frame
    assert {s.Name: s.Elevation for s in model.by_type("IfcBuildingStorey")} == FRAME["building"]["levels"]
    (beam,), (column,) = named(model, "IfcBeam", "G B/1-2 Roof"), named(model, "IfcColumn", "K B/2")
    assert bounds(beam) == pytest.approx(np.array([(4850, 2300, 6000), (5150, 4700, 6500)]))
    assert bounds(column) == pytest.approx(np.array([(4700, 4700, 500), (5300, 5300, 6500)]))
    assert [element.get_container(one).Name for one in (beam, column)] == ["Roof", "Ground"]
    assert [link.RelatingStructure.Name for link in column.ReferencedInStructures] == ["First"]
    assert bounds(*named(model, "IfcBeam", "B1"))[0, 1] > 5300


@pytest.mark.parametrize("which", ["lone", "frame"])
def test_each_cage_is_assigned_to_its_own_concrete(which, request):
    cages = request.getfixturevalue(which)[1].by_type("IfcElementAssembly")
    assert cages
    for cage in cages:
        (assignment,) = cage.HasAssignments
        assert assignment.RelatingProduct.is_a() in ("IfcBeam", "IfcColumn")
        assert assignment.RelatingProduct.Tag == cage.Tag


def test_every_bar_is_where_model_json_has_it(frame):
    _, model, out = frame
    for member in json.loads((out / "model.json").read_text())["members"]:
        if member["name"] in ("G B/1-2 Roof", "K B/2"):
            (cage,) = named(model, "IfcElementAssembly", member["name"])
            for bars, given in zip(element.get_parts(cage), member["bars"], strict=True):
                line = [given["path"][0][0], *(point for segment in given["path"] for point in segment[1:])]
                for item, offset in zip(bars.Representation.Representations[0].Items, given["offsets"], strict=True):
                    (disk,) = item.MappingSource.MappedRepresentation.Items
                    points = np.add(disk.Directrix.Points.CoordList, item.MappingTarget.LocalOrigin.Coordinates)
                    matrix = placement.get_local_placement(bars.ObjectPlacement)
                    assert np.allclose(points @ matrix[:3, :3].T + matrix[:3, 3], np.add(line, offset), atol=0.02)
                    assert 2 * disk.Radius == given["diameter"]


def test_the_same_input_gives_the_same_file(lone, tmp_path):
    assert (_built(LONE, tmp_path)[2] / "model.ifc").read_bytes() == (lone[2] / "model.ifc").read_bytes()


def test_without_the_extra_it_says_what_to_install(lone, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    with pytest.raises(betondraw.OutputError, match=r"betondraw\[ifc\]"):
        lone[0].write(tmp_path, only="ifc")
    assert list(tmp_path.iterdir()) == []
