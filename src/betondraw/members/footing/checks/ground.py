"""What a footing asks of the soil or of its piles, against the allowable values that are given."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations

import shapely

from betondraw.common.checks.ledger import Ledger
from betondraw.core.findings import Phrase, phrase
from betondraw.core.places import WHOLE
from betondraw.members.footing.model import BaseLoad, Footing, Piles, pile_place
from betondraw.members.footing.strength.reactions import Reaction, in_service
from betondraw.sni import footings

_LEAST_CONTACT = 50.0  # % of the base in service; customary, as are the next two
_LEAST_PILE_SPACING = 2.5  # diameters
_LEAST_PILE_EDGE = 100.0  # of concrete outside a pile


def efficiency(piles: Piles) -> float:
    return footings.group_efficiency(piles.at, piles.section.width) if piles.efficiency is True else piles.efficiency


def _combination(load: BaseLoad, loads: Sequence[BaseLoad]) -> Phrase:
    return phrase("place.combination", name=load.name or str(loads.index(load) + 1))


def _soil(footing: Footing, service: Sequence[Reaction], ledger: Ledger) -> None:
    allowable, soffit = footing.soil.allowable, -footing.thickness
    for own in service:
        pressures = own.pressures(footing.outline)
        place = ledger.at(WHOLE, (*footing.outline[pressures.index(max(pressures))], soffit))
        if allowable:
            place.most("soil-pressure", "13.3.1.1", allowable * own.load.increase * 1e3, max(pressures) * 1e3, "kPa")
        place.least("soil-contact", "", _LEAST_CONTACT, 100 * own.contact(footing.outline), "%", severity="warning")
    if service and not allowable:
        most = max(max(own.pressures(footing.outline)) for own in service) * 1e3
        ledger.at(WHOLE).say("unchecked", "soil-pressure", "13.3.1.1", "note.no-allowable-soil", most=most)


def _piles(footing: Footing, piles: Piles, service: Sequence[Reaction], ledger: Ledger) -> None:
    whole, soffit = ledger.at(WHOLE, (0.0, 0.0, -footing.thickness)), -footing.thickness
    for own in service:
        most, least = max(own.piles), min(own.piles)
        pressed, pulled = (ledger.at(WHOLE, (*piles.at[own.piles.index(force)], soffit)) for force in (most, least))
        if piles.allowable:
            allowable = piles.allowable * own.load.increase / 1e3
            pressed.most("pile-load", "13.4.1.1", allowable, most / 1e3, "kN")
            if share := efficiency(piles):
                group = share * len(piles.at) * allowable
                whole.most("pile-group", "13.4.1.1", group, sum(own.piles) / 1e3, "kN", efficiency=share)
        if least < 0 and piles.uplift is not None:
            pulled.most("pile-uplift", "13.4.1.1", piles.uplift * own.load.increase / 1e3, -least / 1e3, "kN")
    if service and not piles.allowable:
        most = max(max(own.piles) for own in service) / 1e3
        whole.say("unchecked", "pile-load", "13.4.1.1", "note.no-allowable-pile", most=most)
    if piles.uplift is None and (pull := -min((min(own.piles) for own in service), default=0.0)) > 0:
        whole.say("warning", "pile-uplift", "13.4.1.1", "cure.no-uplift-given", pull=pull / 1e3)


def _layout(footing: Footing, piles: Piles, ledger: Ledger) -> None:
    width, soffit = piles.section.width, -footing.thickness
    if pairs := list(combinations(piles.at, 2)):
        a, b = min(pairs, key=lambda pair: math.dist(*pair))
        place = ledger.at(WHOLE, (*a, soffit))
        place.least("pile-spacing", "", _LEAST_PILE_SPACING * width, round(math.dist(a, b)), severity="warning")
    shafts = ([(x + dx, y + dy) for dx, dy in piles.section.centred_outline] for x, y in piles.at)
    edges = [round(footing.polygon.exterior.distance(shapely.Polygon(shaft))) for shaft in shafts]
    nearest = edges.index(min(edges))
    place = ledger.at(pile_place(nearest), (*piles.at[nearest], soffit))
    place.least("pile-edge", "", _LEAST_PILE_EDGE, edges[nearest], severity="warning")


def _left_out_of_service(footing: Footing) -> bool:
    """Whether the forces tip or lift it in a way that no service load does, as when those are only `loads`."""

    def ways(loads: Sequence[BaseLoad]) -> set[int]:
        each = ((*map(any, zip(load.moments, load.shears)), load.axial < 0) for load in loads)
        return {way for acts in each for way, acting in enumerate(acts) if acting}

    return not ways(footing.forces) <= ways(footing.service)


def check(footing: Footing, factored: Sequence[Reaction], ledger: Ledger) -> None:
    service, whole = in_service(footing), ledger.at(WHOLE)
    for reactions, loads in ((factored, footing.forces), (service, footing.service)):
        for own in reactions:
            if not own.stands:
                place = ledger.at(_combination(own.load, loads), (0.0, 0.0, -footing.thickness))
                place.say("error", "overturning", "", "cure.overturning")
    if (left_over := max((own.left_over for own in (*factored, *service)), default=0.0)) > 1e5:
        whole.say("warning", "pile-moment", "", "cure.pile-moment", moment=left_over / 1e6)
    if footing.piles:
        _piles(footing, footing.piles, service, ledger)
        _layout(footing, footing.piles, ledger)
    else:
        _soil(footing, [own for own in service if own.stands], ledger)
    rule, clause = ("pile-load", "13.4.1.1") if footing.piles else ("soil-pressure", "13.3.1.1")
    if not service:
        whole.say("unchecked", rule, clause, "note.no-service")
    elif _left_out_of_service(footing):
        whole.say("unchecked", "service-cases", clause, "note.service-cases")
    whole.say("unchecked", "ground", "", "note.ground-piles" if footing.piles else "note.ground-soil")
