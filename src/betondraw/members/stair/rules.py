"""The register's rows for a stair."""

from __future__ import annotations

from betondraw.common.checks.register import ALWAYS, Condition, Provision, both
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import X
from betondraw.core.rules import Rule
from betondraw.members.stair.model import Stair
from betondraw.members.stair.strength import least_thickness

When = Condition[Stair]


def _thick_or_unloaded(stair: Stair, survey: Survey) -> bool:
    thinnest = min(stair.waist, stair.landing_thickness)
    return not stair.loads or any(thinnest >= least_thickness(stair, flight) for flight in stair.flights)


def _top_bars_stop(stair: Stair, survey: Survey) -> bool:
    """Whether, in the first flight, the top bars from the foot end before those from above begin."""
    low, high = stair.flights[0].sides
    tops = [bars for bars in survey.cage.bars if bars.role in ("main", "dowel") and bars.face == "top"]
    extents = sorted(bars.path.extent(X) for bars in tops if low < bars.offsets[0][1] < high)
    return len(extents) > 1 and extents[0][1] < extents[1][0]


_LOADS = When("with `loads`", lambda stair, survey: bool(stair.loads))
_COMPUTED = When("with `loads` and no `forces`", lambda stair, survey: bool(stair.loads) and not stair.forces)
_TABLE = When("unless deflection is computed in its place", _thick_or_unloaded)
_LANDING = When("with a landing", lambda stair, survey: bool(stair.landing))
_TOP_STOPS = When("top bars stop in the span", _top_bars_stop)
_STARTERS = When("with starters", lambda stair, survey: any(bars.role == "dowel" for bars in survey.cage.bars))
_RISE = When("with `rise`", lambda stair, survey: bool(stair.rise))

RULES: tuple[Provision[Stair], ...] = (
    Provision(Rule.FLEXURE, "7.5.1.1", ALWAYS, "Each face of the waist and the landing"),
    Provision(Rule.SHEAR, "7.5.1.1", ALWAYS, "At a beam's face, on the concrete alone"),
    Provision(Rule.FLEXURE, "", None, "A warning where the given moments are less than statics need"),
    Provision(Rule.SHEAR, "", None, "The same for a given shear"),
    Provision(Rule.STAIR_THICKNESS, "7.3.1.1", _TABLE, "l/20; a warning"),
    Provision(Rule.LIVE_DEFLECTION, "24.2.2", _LOADS, "l/360; only a warning in a slab of l/20"),
    Provision(Rule.DEFLECTION, "24.2.2", _LOADS, "l/240 after the finishes; only a warning in a slab of l/20"),
    Provision(Rule.MOST_STEEL, "7.3.3.1", ALWAYS, "εt of at least 0.004"),
    Provision(Rule.LEAST_STEEL, "7.6.1.1", ALWAYS, "Each face"),
    Provision(Rule.CALLED_FOR, "", ALWAYS, "Main, distribution and step bars, wherever a bar starts or stops"),
    Provision(Rule.STAIR_SPACING, "7.7.2.3", ALWAYS, "Main bars, and across the well: 3h and 450 mm"),
    Provision(Rule.STAIR_SPACING, "24.4.3.3", ALWAYS, "Distribution bars: 5h and 450 mm"),
    Provision(Rule.STAIR_SPACING, "", None, "Notes bars that are closed up to line up with the other face's"),
    Provision(Rule.CRACK_CONTROL, "24.3.2", ALWAYS, "The spacing of the main bars"),
    Provision(Rule.STAIR_DISTRIBUTION, "24.4.3.2", ALWAYS, "The bottom bars; with `top_mat`, those of both faces"),
    Provision(Rule.CLEAR_SPACING, "25.2.1, 25.2.2", ALWAYS, "The tightest gap in a layer, and between layers"),
    Provision(Rule.BAR_END, "", ALWAYS, "Each end of a main bar is in a beam, past the corner, lapped or cut off"),
    Provision(Rule.ANCHORAGE, "25.4.3.1, 25.4.2.2, 25.4.2.3", ALWAYS, "Top bars in each beam"),
    Provision(Rule.ANCHORAGE, "7.7.3.8.1", ALWAYS, "Bottom bars enter each beam by 150 mm"),
    Provision(Rule.STAIR_HOOK, "7.7.3.8.3", ALWAYS, "The bottom bars' hooks pass the beam's centre; a warning"),
    Provision(Rule.STAIR_CROSSING, "25.4.2.2, 25.4.2.3, 25.4.3.1", _LANDING, "Both sets, past the re-entrant corner"),
    Provision(Rule.STAIR_TOP_LENGTH, "25.4.2.2, 25.4.2.3", _TOP_STOPS, "ld from the beam's face"),
    Provision(Rule.STAIR_TOP_LENGTH, "7.7.3.8.4", both(_TOP_STOPS, _COMPUTED), "Past the point of inflection"),
    Provision(Rule.LAP_LENGTH, "25.5.2.1", _STARTERS, "Class B"),
    Provision(Rule.LAPPED_SIZE, "25.5.1.1", _STARTERS, "Up to D36"),
    Provision(Rule.STAIR_BEAM_DEPTH, "", ALWAYS, "The slab bears wholly on its beams"),
    Provision(Rule.STAIR_RISE, "", _RISE, "Within 5 mm; a warning"),
    Provision(Rule.STAIR_BEAMS, "", None, "Notes the beams that it takes; in a building, warns of an end with none"),
    Provision(Rule.STAIR_DRIFT, "", ALWAYS, unchecked="note.stair-drift"),
    Provision(Rule.STAIR_BEAM_STEEL, "", ALWAYS, unchecked="note.stair-beam-steel"),
)
