"""A post-tensioned beam's stresses, least steel and deflection. Its strength is checked with that of any beam."""

from __future__ import annotations

import math

import numpy as np

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.common.strength.profile import bending
from betondraw.common.strength.stiffness import stiffness
from betondraw.core.findings import phrase
from betondraw.core.geometry.vectors import round_down
from betondraw.core.member import FACES, Face
from betondraw.core.places import WHOLE, span_place
from betondraw.core.rules import Rule
from betondraw.members.beam.checks import tendons
from betondraw.members.beam.checks.measures import KN, KNM
from betondraw.members.beam.checks.placed_section import BeamSection, stations, tension_face
from betondraw.members.beam.model import ZONES, Beam
from betondraw.members.beam.strength import prestress_service as service
from betondraw.members.beam.strength.hinges import framed
from betondraw.members.beam.strength.prestress import Gross, Prestressed, prestressed
from betondraw.members.beam.strength.prestress_strength import cracking_moment
from betondraw.members.beam.strength.tendon_curves import prestress_of
from betondraw.sni import beams
from betondraw.sni import prestress as rules
from betondraw.sni.materials import STEEL_MODULUS


def _strands(state: Prestressed, ledger: Ledger) -> None:
    """The concrete's strength at stressing, and each tendon's stress under the jack and at its anchors."""
    prestress = prestress_of(state.beam)
    for tendon, stresses in zip(prestress.tendons, state.stress["transfer"]):
        place = ledger.at(phrase("place.tendon", name=tendon.name))
        least_fci = rules.least_fci(tendon.strands)
        place.least(Rule.STRESSING_GRADE, "25.9.4.5.4", least_fci, prestress.fci, "MPa", severity="warning")
        for rule, limit, stress in (
            (Rule.JACKING_STRESS, rules.most_jacking_stress(prestress.fpu, prestress.fpy), tendon.force / tendon.area),
            (Rule.ANCHOR_STRESS, rules.AT_ANCHOR * prestress.fpu, max(stresses[0], stresses[-1])),
        ):
            force_that_passes = tendon.force - (stress - limit) * tendon.area
            place.most(
                rule,
                "20.3.2.5.1",
                limit,
                stress,
                "MPa",
                cure="tendon-force",
                force=round_down(force_that_passes / KN, 5),
            )


def _tension_side_area(gross: Gross, tension: Face) -> float:
    """Act: the area between the tension face and the centroid (9.6.2.3)."""
    profile = gross.profile
    below_centroid = profile.bw * (gross.centroid - gross.soffit)
    if tension == "bottom":
        return below_centroid
    return profile.bw * profile.h + (profile.bf - profile.bw) * profile.hf - below_centroid


def _least_steel(state: Prestressed, survey: Survey, ledger: Ledger, span: int) -> None:
    """With bonded tendons, strength over the cracking moment (9.6.2.1). With unbonded ones, bars (9.6.2.3)."""
    beam = state.beam
    for zone, x in stations(beam, span).items():
        face = tension_face(beam, span, zone)
        if zone != "midspan" and face == "bottom":
            continue  # a simple end
        section = BeamSection(beam, survey, span, x, face)
        place = ledger.at(span_place(span, zone, face), section.point)
        if prestress_of(beam).bonded:
            least = rules.OVER_CRACKING * cracking_moment(beam, span, x, face, survey.edition)
            place.least(Rule.LEAST_STEEL, "9.6.2.1", least / KNM, section.bending.design / KNM, "kNm", cure="cracking")
        else:
            least = rules.UNBONDED_BARS * _tension_side_area(state.sections[span], face)
            place.least(Rule.LEAST_STEEL, "9.6.2.3", least, section.area, "mm²")


def _place(beam: Beam, ledger: Ledger, span: int, x: float, face: Face) -> Place:
    """Where to record a finding about the stress of a face at `x`."""
    middle_start, middle_end = beam.zone(span, ZONES.index("midspan"))
    if x > middle_end:
        zone = "right"
    elif x > middle_start:
        zone = "midspan"
    else:
        zone = "left"
    z = beam.top if face == "top" else beam.soffit(span)
    return ledger.at(span_place(span, zone, face), (x, 0.0, z))


def _transfer(state: Prestressed, survey: Survey, ledger: Ledger, span: int) -> None:
    """The stresses just after transfer (24.5.3). Where tension is over its limit, bars must take all of it."""
    beam = state.beam
    stresses = service.stresses(state, span, "transfer")
    h = beam.spans[span].section.depth
    start, end = beam.faces(span)
    for index, x in enumerate(stresses.x.tolist()):
        simple_end = (beam.pinned(span) and x < start + h) or (beam.pinned(span + 1) and x > end - h)
        most_compression, most_tension = rules.transfer_limits(prestress_of(beam).fci, simple_end)
        at_faces = {face: float(stresses.least[face][index]) for face in FACES}
        for face, stress in at_faces.items():
            place = _place(beam, ledger, span, x, face)
            if stress >= 0:
                place.most(Rule.TRANSFER_COMPRESSION, "24.5.3.1", most_compression, stress, "MPa")
            if stress >= -most_tension:
                place.most(Rule.TRANSFER_TENSION, "24.5.3.2", most_tension, max(-stress, 0), "MPa")
            else:
                force = service.tension_force(state.sections[span], at_faces["top"], at_faces["bottom"])
                clear_of_supports = min(max(x, start + h / 4), end - h / 4)
                section = BeamSection(beam, survey, span, clear_of_supports, face)
                needed = force / rules.transfer_bar_stress(section.fy)
                place.least(Rule.TRANSFER_STEEL, "24.5.3.2.1", needed, section.area, "mm²")


def _service(state: Prestressed, ledger: Ledger, span: int) -> None:
    """Compression under sustained and under total load (24.5.4.1), and the class that tension gives (24.5.2.1)."""
    beam = state.beam
    sustained = service.stresses(state, span, "sustained")
    total = service.stresses(state, span, "total")
    for face in FACES:
        for rule, stresses, share in (
            (Rule.SUSTAINED_COMPRESSION, sustained, rules.SUSTAINED_COMPRESSION),
            (Rule.SERVICE_COMPRESSION, total, rules.TOTAL_COMPRESSION),
        ):
            worst = stresses.most[face].argmax()
            place = _place(beam, ledger, span, float(stresses.x[worst]), face)
            place.most(rule, "24.5.4.1", share * beam.fc, stresses.most[face][worst], "MPa", cure="service-compression")
        worst = total.least[face].argmin()
        tension = max(-total.least[face][worst], 0)
        limit = rules.TRANSITION * math.sqrt(beam.fc)
        place = _place(beam, ledger, span, float(total.x[worst]), face)
        place.most(Rule.SERVICE_TENSION, "24.5.2.1", limit, tension, "MPa", severity="warning")
    place = ledger.at(span_place(span))
    crack_class = service.crack_class(beam, total.tension)
    place.say("note", Rule.CRACK_CLASS, "24.5.2.1", "note.crack-class", name=crack_class)
    if crack_class == "C":
        place.say("unchecked", Rule.CRACKED_STRESSES, "24.5.2.3", "note.class-c")


def _cracked_inertia(section: BeamSection) -> float:
    """Icr, with bonded tendons counted as bars of the same axial stiffness."""
    prestress = prestress_of(section.beam)
    layers = section.layers(section.main)
    if prestress.bonded:
        modular_ratio = prestress.modulus / STEEL_MODULUS
        layers += tuple((tendon.at[1], modular_ratio * tendon.area, 0.0) for tendon in section.tendons())
    return stiffness(section.profile, layers, section.tension).cracked


def deflection(state: Prestressed, survey: Survey, span: int) -> service.Camber:
    """A span's camber and deflections. If it cracks, Icr is that of its placed steel."""
    beam = state.beam
    places = stations(beam, span)
    midspan = BeamSection(beam, survey, span, places["midspan"], "bottom")
    ends = [BeamSection(beam, survey, span, x, "top") for zone, x in places.items() if zone != "midspan"]
    cracked: dict[Face, float] = {"top": min(map(_cracked_inertia, ends)), "bottom": _cracked_inertia(midspan)}
    return service.camber(state, span, service.effective_inertia(state, span, cracked))


def _special_frame(state: Prestressed, survey: Survey, ledger: Ledger, span: int) -> None:
    """What 18.6.3.5 asks of the prestress in an SRPMK beam."""
    beam = state.beam
    places = stations(beam, span)
    place = ledger.at(span_place(span), survey.middle(places["midspan"]))
    greatest_force = float(np.max(state.force("service", np.array([*places.values()]))))
    fpc = greatest_force / beam.spans[span].section.area
    place.most(Rule.FRAME_PRESTRESS, "18.6.3.5", rules.most_frame_prestress(beam.fc), fpc, "MPa")
    if prestress_of(beam).bonded:
        place.say("error", Rule.BONDED_IN_HINGE, "18.6.3.5", "cure.bonded-in-hinge")
    for zone in ("left", "right"):
        for face in FACES:
            section = BeamSection(beam, survey, span, places[zone], face)
            bars_alone = bending(section.profile, section.layers(section.main), face).moment
            tendons_share = 1 - bars_alone / section.bending.moment
            place = ledger.at(span_place(span, zone, face), section.point)
            place.most(Rule.HINGE_PRESTRESS, "18.6.3.5", 100 * rules.HINGE_SHARE, 100 * max(tendons_share, 0), "%")
    ledger.at(WHOLE).say("unchecked", Rule.TENDON_CYCLES, "18.6.3.5", "note.tendon-cycles")


def _deflection_limits(state: Prestressed, survey: Survey, ledger: Ledger, span: int) -> None:
    beam = state.beam
    length = beam.spans[span].length
    camber = deflection(state, survey, span)
    place = ledger.at(span_place(span), survey.middle(sum(beam.faces(span)) / 2))
    place.most(Rule.LIVE_DEFLECTION, "24.2.2", length / beams.LIVE_DEFLECTION, camber.live, cure="deflection")
    place.most(Rule.DEFLECTION, "24.2.2", length / beam.deflection_limit, camber.later, cure="camber")


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    """The rules that prestress adds. Stresses and deflection need service loads, and are unchecked without them."""
    tendons.check(beam, survey, ledger)
    state = prestressed(beam, survey.edition)
    whole = ledger.at(WHOLE)
    _strands(state, ledger)
    for span in range(len(beam.spans)):
        _least_steel(state, survey, ledger, span)
        if beam.special and framed(beam, span):
            _special_frame(state, survey, ledger, span)
        if beam.spans[span].loads:
            _transfer(state, survey, ledger, span)
            _service(state, ledger, span)
            _deflection_limits(state, survey, ledger, span)
        else:
            whole.say("unchecked", Rule.TRANSFER_STRESSES, "24.5.3.1", "note.no-loads")
            whole.say("unchecked", Rule.SERVICE_STRESSES, "24.5.4.1", "note.no-loads")
            whole.say("unchecked", Rule.DEFLECTION, "24.2.2", "note.no-loads")
    if any(span.forces for span in beam.spans):
        whole.say("note", Rule.SECONDARY_MOMENTS, "5.3.11", "note.secondary-included")
    restraints = [support for support in beam.supports if support.kind in ("column", "wall")]
    if len(restraints) > 1:
        whole.say("unchecked", Rule.SHORTENING_RESTRAINT, "", "note.shortening-restraint")
