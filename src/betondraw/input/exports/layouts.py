"""What each program and version calls a table's columns, and which columns tell one table from another."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection

from betondraw.input.exports.measures import Powers

_NAMES = {
    "story": "story storey",
    "label": "label beam column brace frame beambay columnbay",
    "unique": "uniquename joint",
    "case": "outputcase loadcasecombo loadcase load",
    "case_type": "casetype",
    "step": "steptype",
    "step_number": "stepnumber stepnum",
    "station": "station loc",
    "location": "location",
    **{name: name.lower() for name in ("P", "V2", "V3", "T", "M2", "M3")},
    "hogging": "negmoment negvemoment momenttop",
    "sagging": "posmoment posvemoment momentbot",
    "shear": "v shear shearforce",
    "torsion": "tforat tat",
    "torsion_too": "tforas tas",
    "major": "mmajor",
    "minor": "mminor",
    "shear_major": "vmajor",
    "shear_minor": "vminor",
    "combination": "pmmcombo",
    "top": "astop astoptotal ftoparea",
    "bottom": "asbot asbottom asbottotal fbotarea",
    "least_top": "asmintop",
    "least_bottom": "asminbot asminbottom",
    "stirrups": "vrebar at atshear",
    "torsion_bars": "tlngrebar tlngarea astorsion torsionas altorsion",
    "torsion_stirrups": "ttrnrebar attorsion torsionat",
    "area": "as pmmarea",
    "least_area": "asmin",
    "ratio": "pmmratio pmmratioorrebar ratiorebar rebar",
    "ties_major": "vmajrebar atmajor atvmajor",
    "ties_minor": "vminrebar atminor atvminor",
    "status": "status",
    "error": "errmsg errors",
    "warning": "warnmsg warnings",
    "section": "sectionproperty analysissection analsect",
    "design_section": "designsect designsection section",
    "design_type": "designtype",
    "shape": "shape sectiontype",
    "length": "length",
    "start": "uniquepti jointi",
    "end": "uniqueptj jointj",
    "x": "x globalx",
    "y": "y globaly",
    "z": "z globalz",
    "local_x": "xorr",
    "angle": "angle",
    "name": "name sectionname frameproperty",
    "material": "material",
    "depth": "depth t3",
    "width": "width t2",
    "diameter": "diameter",
    "height": "height",
    "fc": "fc",
    "fy": "fy",
    "bar_material": "longitudinalbarmaterial longitudinalrebarmaterial rebarmatl",
    "tie_material": "tiebarmaterial confinementrebarmaterial rebarmatc",
    "designed": "isdesigned reinftype",
    "bars_across": "numberbars3dir numbars3dir",
    "bars_along": "numberbars2dir numbars2dir",
    "bar": "longitudinalbarsize barsizel",
    "corner_bar": "cornerbarsize",
    "units": "currunits",
    "held": "u3 uz",
}
_FIELDS = {name: field for field, names in _NAMES.items() for name in names.split()}

_MEASURED: dict[Powers, str] = {
    (1, 0): "P V2 V3 shear shear_major shear_minor",
    (1, 1): "T M2 M3 hogging sagging torsion torsion_too major minor",
    (0, 1): "station location length x y z local_x depth width diameter height "
    "stirrups torsion_stirrups ties_major ties_minor",
    (0, 2): "top bottom least_top least_bottom torsion_bars area least_area",
    (1, -2): "fc fy",
}
POWERS = {field: powers for powers, fields in _MEASURED.items() for field in fields.split()}

# The first that fits wins. `frame` stands for a label or a unique name.
_KINDS = (
    ("forces", "frame case M3"),
    ("beam design", "frame top bottom"),
    ("beam design", "frame location stirrups"),
    ("column design", "frame area"),
    ("column design", "frame ratio"),
    ("column design", "frame ties_major"),
    ("connectivity", "frame start end"),
    ("points", "unique z"),
    ("assignments", "frame section"),
    ("axes", "frame angle"),
    ("sections", "name material depth"),
    ("sections", "name material diameter"),
    ("reinforcing", "name bar_material"),
    ("materials", "fc"),
    ("materials", "fy material"),
    ("stories", "name height"),
    ("restraints", "unique held"),
    ("program", "units"),
)


def field_of(heading: str) -> str | None:
    """The field that a column's heading means, whatever its case, spaces and signs; None if it is not known."""
    plain = unicodedata.normalize("NFKC", heading[:60]).lower().replace("\u2212", "-")
    plain = re.sub(r"^\(?\+", "pos", re.sub(r"^\(?-", "neg", plain))
    return _FIELDS.get(re.sub(r"[\W_]", "", plain))


def kind_of(fields: Collection[str]) -> str | None:
    """The sort of table that has these fields, such as "forces"; None if it is not known."""
    have = set(fields)
    if "label" in have or "unique" in have:
        have.add("frame")
    return next((kind for kind, needs in _KINDS if have.issuperset(needs.split())), None)
