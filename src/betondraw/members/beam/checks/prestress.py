"""A post-tensioned beam's stresses, least steel and deflection. Its strength is checked with that of any beam."""

from __future__ import annotations

import math

import numpy as np

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.common.strength.profile import bending
from betondraw.common.strength.stiffness import stiffness
from betondraw.core.findings import phrase
from betondraw.core.member import FACES, Face
from betondraw.core.places import WHOLE, span_place
from betondraw.members.beam.checks import tendons
from betondraw.members.beam.checks.placed_section import BeamSection, stations, tension_face
from betondraw.members.beam.model import ZONES, Beam
from betondraw.members.beam.strength import prestress_service as service
from betondraw.members.beam.strength.hinges import framed
from betondraw.members.beam.strength.prestress import Prestressed, prestressed
from betondraw.members.beam.strength.prestress_strength import cracking_moment
from betondraw.members.beam.strength.tendon_curves import prestress_of
from betondraw.sni import beams
from betondraw.sni import prestress as rules
from betondraw.sni.materials import STEEL_MODULUS


def _strands(state: Prestressed, ledger: Ledger) -> None:
    given = prestress_of(state.beam)
    for tendon, stress in zip(given.tendons, state.stress["transfer"]):
        place = ledger.at(phrase("place.tendon", name=tendon.name))
        place.least(
            "stressing-grade", "25.9.4.5.4", rules.least_fci(tendon.strands), given.fci, "MPa", severity="warning"
        )
        for rule, most, found in (
            ("jacking-stress", rules.most_jacking_stress(given.fpu, given.fpy), tendon.force / tendon.area),
            ("anchor-stress", rules.AT_ANCHOR * given.fpu, max(stress[0], stress[-1])),
        ):
            force = (tendon.force - (found - most) * tendon.area) / 1e3
            place.most(rule, "20.3.2.5.1", most, found, "MPa", cure="tendon-force", force=force)


def _least_steel(state: Prestressed, survey: Survey, ledger: Ledger, span: int) -> None:
    beam, gross = state.beam, state.sections[span]
    for zone, x in stations(beam, span).items():
        section = BeamSection(beam, survey, span, x, tension_face(beam, span, zone))
        if zone != "midspan" and section.tension != "top":
            continue
        place, p = ledger.at(span_place(span, zone, section.tension), section.point), gross.profile
        if prestress_of(beam).bonded:
            least = rules.OVER_CRACKING * cracking_moment(beam, span, x, section.tension, survey.edition)
            place.least("least-steel", "9.6.2.1", least / 1e6, section.bending.design / 1e6, "kNm", cure="cracking")
        else:
            below = p.bw * (gross.centroid - gross.soffit)
            pulled = below if section.tension == "bottom" else p.bw * p.h + (p.bf - p.bw) * p.hf - below
            place.least("least-steel", "9.6.2.3", rules.UNBONDED_BARS * pulled, section.area, "mm²")


def _place(beam: Beam, ledger: Ledger, span: int, x: float, face: Face) -> Place:
    zone = ZONES[sum(x > beam.zone(span, part)[1] for part in (0, 1))]
    return ledger.at(span_place(span, zone, face), (x, 0.0, beam.top if face == "top" else beam.soffit(span)))


def _transfer(state: Prestressed, survey: Survey, ledger: Ledger, span: int) -> None:
    beam, found = state.beam, service.stresses(state, span, "transfer")
    h, (start, end) = beam.spans[span].section.depth, beam.faces(span)
    for k, x in enumerate(found.x.tolist()):
        simple = (beam.pinned(span) and x < start + h) or (beam.pinned(span + 1) and x > end - h)
        pressed, pulled = rules.transfer_limits(prestress_of(beam).fci, simple)
        for face in FACES:
            place, stress = _place(beam, ledger, span, x, face), float(found.least[face][k])
            if stress >= 0:
                place.most("transfer-compression", "24.5.3.1", pressed, stress, "MPa")
            if stress >= -pulled:
                place.most("transfer-tension", "24.5.3.2", pulled, max(-stress, 0), "MPa")
                continue
            force = service.tension_force(state.sections[span], *(float(found.least[f][k]) for f in FACES))
            bars = BeamSection(beam, survey, span, min(max(x, start + h / 4), end - h / 4), face).area
            place.least("transfer-steel", "24.5.3.2.1", force / rules.transfer_bar_stress(beam.fy), bars, "mm²")


def _service(state: Prestressed, ledger: Ledger, span: int) -> None:
    beam = state.beam
    sustained, total = service.stresses(state, span, "sustained"), service.stresses(state, span, "total")
    for face in FACES:
        for rule, found, share in (
            ("sustained-compression", sustained, rules.SUSTAINED_COMPRESSION),
            ("service-compression", total, rules.TOTAL_COMPRESSION),
        ):
            k = found.most[face].argmax()
            place = _place(beam, ledger, span, float(found.x[k]), face)
            place.most(rule, "24.5.4.1", share * beam.fc, found.most[face][k], "MPa", cure="service-compression")
        k, most = total.least[face].argmin(), rules.TRANSITION * math.sqrt(beam.fc)
        place = _place(beam, ledger, span, float(total.x[k]), face)
        place.most("service-tension", "24.5.2.1", most, max(-total.least[face][k], 0), "MPa", severity="warning")
    place, kind = ledger.at(span_place(span)), service.crack_class(beam, total.tension)
    place.say("note", "crack-class", "24.5.2.1", "note.crack-class", name=kind)
    if kind == "C":
        place.say("unchecked", "cracked-stresses", "24.5.2.3", "note.class-c")


def deflection(state: Prestressed, survey: Survey, span: int) -> service.Camber:
    beam, given, cracked = state.beam, prestress_of(state.beam), {}
    for face in FACES:
        inertias = []
        for zone, x in stations(beam, span).items():
            if (zone == "midspan") == (face == "bottom"):
                section = BeamSection(beam, survey, span, x, face)
                share = given.modulus / STEEL_MODULUS
                strands = tuple((t.at[1], share * t.area, 0.0) for t in section.tendons() if given.bonded)
                inertias.append(stiffness(section.profile, section.layers(section.main) + strands, face).cracked)
        cracked[face] = min(inertias)
    return service.camber(state, span, service.effective_inertia(state, span, cracked))


def _special_frame(state: Prestressed, survey: Survey, ledger: Ledger, span: int) -> None:
    beam, given, spots = state.beam, prestress_of(state.beam), stations(state.beam, span)
    place = ledger.at(span_place(span), survey.middle(spots["midspan"]))
    mean = float(np.max(state.force("service", np.array([*spots.values()])))) / beam.spans[span].section.area
    place.most("frame-prestress", "18.6.3.5", rules.most_frame_prestress(beam.fc), mean, "MPa")
    if given.bonded:
        place.say("error", "bonded-in-hinge", "18.6.3.5", "cure.bonded-in-hinge")
    for zone, face in ((zone, face) for zone in ("left", "right") for face in FACES):
        section = BeamSection(beam, survey, span, spots[zone], face)
        share = 1 - bending(section.profile, section.layers(section.main), face).moment / section.bending.moment
        place = ledger.at(span_place(span, zone, face), section.point)
        place.most("hinge-prestress", "18.6.3.5", 100 * rules.HINGE_SHARE, 100 * max(share, 0), "%")
    ledger.at(WHOLE).say("unchecked", "tendon-cycles", "18.6.3.5", "note.tendon-cycles")


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    tendons.check(beam, survey, ledger)
    state, whole = prestressed(beam, survey.edition), ledger.at(WHOLE)
    _strands(state, ledger)
    for span, own in enumerate(beam.spans):
        _least_steel(state, survey, ledger, span)
        if beam.special and framed(beam, span):
            _special_frame(state, survey, ledger, span)
        if not own.loads:
            for rule, clause in (
                ("transfer-stresses", "24.5.3.1"),
                ("service-stresses", "24.5.4.1"),
                ("deflection", "24.2.2"),
            ):
                whole.say("unchecked", rule, clause, "note.no-loads")
            continue
        _transfer(state, survey, ledger, span)
        _service(state, ledger, span)
        found = deflection(state, survey, span)
        place = ledger.at(span_place(span), survey.middle(sum(beam.faces(span)) / 2))
        place.most("live-deflection", "24.2.2", own.length / beams.LIVE_DEFLECTION, found.live, cure="deflection")
        place.most("deflection", "24.2.2", own.length / beam.deflection_limit, found.later, cure="camber")
    if any(span.forces for span in beam.spans):
        whole.say("note", "secondary-moments", "5.3.11", "note.secondary-included")
    if sum(support.kind in ("column", "wall") for support in beam.supports) > 1:
        whole.say("unchecked", "shortening-restraint", "", "note.shortening-restraint")
