"""An IFC4 file in mm and kg whose identifiers come from names, so that they last from one build to the next."""

from __future__ import annotations

import uuid
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

# How an element stands to another entity: a key of _RELATIONS, and that entity.
Link = tuple[str, Any]

_RELATIONS = {
    "part": ("IfcRelAggregates", "RelatingObject", "RelatedObjects"),
    "contained": ("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements"),
    "listed": ("IfcRelReferencedInSpatialStructure", "RelatingStructure", "RelatedElements"),
    "reinforces": ("IfcRelAssignsToProduct", "RelatingProduct", "RelatedObjects"),
    "type": ("IfcRelDefinesByType", "RelatingType", "RelatedObjects"),
    "properties": ("IfcRelDefinesByProperties", "RelatingPropertyDefinition", "RelatedObjects"),
    "material": ("IfcRelAssociatesMaterial", "RelatingMaterial", "RelatedObjects"),
}
_UNITS = (
    ("LENGTHUNIT", "MILLI", "METRE"),
    ("AREAUNIT", None, "SQUARE_METRE"),
    ("VOLUMEUNIT", None, "CUBIC_METRE"),
    ("MASSUNIT", "KILO", "GRAM"),
    ("PLANEANGLEUNIT", None, "RADIAN"),
)


def figures(values: Iterable[float], digits: int = 6) -> tuple[float, ...]:
    """Rounded floats, with no -0 among them."""
    return tuple(round(float(value), digits) + 0.0 for value in values)


class IfcFile:
    def __init__(self, name: str) -> None:
        import ifcopenshell
        from ifcopenshell import guid

        self._file: Any = ifcopenshell.file(schema="IFC4")
        self._compressed: Any = guid.compress
        self._name = name
        self._space = uuid.uuid5(uuid.NAMESPACE_OID, f"betondraw/{name}")
        self._shared: dict[tuple[object, ...], Any] = {}
        self._links: dict[tuple[str, int], list[Any]] = {}
        self._model = self.new(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=1e-3,
            WorldCoordinateSystem=self.axes((0, 0, 0)),
        )
        self._body = self.new(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ContextType="Model",
            ParentContext=self._model,
            TargetView="MODEL_VIEW",
        )

    def new(self, entity: str, /, **attributes: object) -> Any:
        """An entity of the class named, with IFC's own names for its attributes."""
        return self._file.create_entity(entity, **attributes)

    def value(self, kind: str, value: object) -> Any:
        """A value wrapped in a defined type, such as IfcText."""
        return self._file.create_entity(kind, value)

    def _once(self, entity: str, /, **attributes: object) -> Any:
        key = (entity, *attributes.values())
        if key not in self._shared:
            self._shared[key] = self.new(entity, **attributes)
        return self._shared[key]

    def rooted(self, entity: str, key: object, /, **attributes: object) -> Any:
        """An entity with a GlobalId, which is made from `key`. That must tell it from the others of its class."""
        return self.new(entity, GlobalId=self._compressed(uuid.uuid5(self._space, f"{entity}/{key}").hex), **attributes)

    def point(self, at: Iterable[float]) -> Any:
        """In mm. Equal points share one entity."""
        return self._once("IfcCartesianPoint", Coordinates=figures(at))

    def direction(self, toward: Iterable[float]) -> Any:
        """Equal directions share one entity."""
        return self._once("IfcDirection", DirectionRatios=figures(toward, 12))

    def axes(self, origin: Iterable[float], x: Iterable[float] = (1, 0, 0), z: Iterable[float] = (0, 0, 1)) -> Any:
        """Local axes, given by their origin and the directions of their x and z."""
        directions = {"Axis": self.direction(z), "RefDirection": self.direction(x)}
        return self._once("IfcAxis2Placement3D", Location=self.point(origin), **directions)

    def placement(self, within: Any, axes: Any) -> Any:
        """`axes` relative to the placement `within`, or to the world if that is None."""
        return self.new("IfcLocalPlacement", PlacementRelTo=within, RelativePlacement=axes)

    def body(self, kind: str, items: Sequence[Any]) -> Any:
        """A representation of the solids `items`; `kind` is its RepresentationType."""
        names = {"RepresentationIdentifier": "Body", "RepresentationType": kind}
        return self.new("IfcShapeRepresentation", ContextOfItems=self._body, Items=items, **names)

    def shape(self, body: Any) -> Any:
        """What an element takes as its Representation."""
        return self.new("IfcProductDefinitionShape", Representations=[body])

    def material(self, name: str, category: str) -> Link:
        """A link to the material, which is made the first time that it is named."""
        return "material", self._once("IfcMaterial", Name=name, Category=category)

    def quantities(self, name: str, **values: float) -> Link:
        """A quantity's name ends in its kind: Count, Length, Volume or Weight."""
        key = (name, *values.items())
        if key not in self._shared:
            entries = []
            for label, value in values.items():
                kind = label.removeprefix("Net")
                entries.append(self.new(f"IfcQuantity{kind}", Name=label, **{f"{kind}Value": value}))
            self._shared[key] = self.rooted("IfcElementQuantity", key, Name=name, Quantities=entries)
        return "properties", self._shared[key]

    def properties(self, name: str, values: Mapping[str, str]) -> Link:
        """A link to a set of texts. Equal sets share one entity."""
        key = (name, *values.items())
        if key not in self._shared:
            entries = [
                self.new("IfcPropertySingleValue", Name=label, NominalValue=self.value("IfcText", text))
                for label, text in values.items()
            ]
            self._shared[key] = self.rooted("IfcPropertySet", key, Name=name, HasProperties=entries)
        return "properties", self._shared[key]

    def link(self, element: Any, *links: Link) -> None:
        """Notes the element's relations. `finished` writes them, one for all elements that share a link."""
        for relation, other in links:
            self._links.setdefault((relation, other.id()), []).append(element)

    def storeys(self, levels: Iterable[tuple[str, float]]) -> dict[str, Any]:
        """Makes the project, its site and its building, and gives a storey for each name and height."""
        units = [self.new("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name) for kind, prefix, name in _UNITS]
        whole = self.rooted(
            "IfcProject",
            "",
            Name=self._name,
            RepresentationContexts=[self._model],
            UnitsInContext=self.new("IfcUnitAssignment", Units=units),
        )
        place = None
        for entity in ("IfcSite", "IfcBuilding"):
            place = self.placement(place, self.axes((0, 0, 0)))
            part = self.rooted(entity, "", Name=self._name, ObjectPlacement=place)
            self.link(part, ("part", whole))
            whole = part
        storeys = {}
        for name, z in levels:
            floor = self.placement(place, self.axes((0, 0, z)))
            storeys[name] = self.rooted("IfcBuildingStorey", name, Name=name, ObjectPlacement=floor, Elevation=float(z))
            self.link(storeys[name], ("part", whole))
        return storeys

    def finished(self) -> str:
        """Writes the relations and the header, and gives the file's text. Call it once."""
        for (relation, number), elements in self._links.items():
            entity, one, many = _RELATIONS[relation]
            other = self._file.by_id(number)
            self.rooted(entity, getattr(other, "GlobalId", other.Name), **{one: other, many: elements})
        header = self._file.header
        header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        header.file_name.name = "model.ifc"
        header.file_name.originating_system = "betondraw"
        header.file_name.time_stamp = "1970-01-01T00:00:00"  # the same input gives the same bytes
        return str(self._file.to_string())
