"""Every check that is made and every clause that is not. The coverage table of the manual is generated from here."""

from dataclasses import dataclass

from ifcslab.i18n import N_


@dataclass(frozen=True)
class Subject:
    title: str
    clause: str
    tables: tuple[str, ...]  # In the NBR 6118 rules.
    is_capacity: bool = False  # A strength or service check, as against a rule of size or detailing.


_BENDING = ("concrete", "steel", "safety", "ductility", "flexural_steel")
_SHEAR = ("concrete", "steel", "safety")
_DEFLECTION = ("concrete", "deflection", "service_factors")
_PUNCHING = ("concrete", "safety", "punching")

SUBJECTS = {
    "slab.thickness": Subject(N_("Least thickness"), "13.2.4.1", ("sizes",)),
    "slab.flexure.sagging": Subject(N_("Bending, bottom bars"), "17.2.2", (*_BENDING, "slab_bars"), True),
    "slab.flexure.hogging": Subject(N_("Bending, top bars"), "17.2.2", (*_BENDING, "slab_bars"), True),
    "slab.flexure.ductility": Subject(N_("Depth of the neutral axis"), "14.6.4.3", ("ductility",)),
    "slab.flexure.minimum_steel": Subject(N_("Least steel"), "19.3.3.2", ("flexural_steel",)),
    "slab.shear": Subject(N_("Shear without stirrups"), "19.4.1", (*_SHEAR, "slab_shear"), True),
    "slab.punching.face": Subject(N_("Punching at the column face"), "19.5.3.1", _PUNCHING, True),
    "slab.punching.perimeter": Subject(N_("Punching at 2d"), "19.5.3.2, 19.5.3.3", _PUNCHING, True),
    "slab.punching.outer": Subject(N_("Punching beyond the studs"), "19.5.3.4", _PUNCHING, True),
    "slab.deflection": Subject(N_("Long-term deflection"), "13.3, 17.3.2.1", _DEFLECTION, True),
    "slab.deflection.live": Subject(N_("Deflection under live load"), "13.3, 17.3.2.1", _DEFLECTION, True),
    "beam.width": Subject(N_("Least width"), "13.2.2", ("sizes",)),
    "beam.flexure.sagging": Subject(N_("Bending, bottom bars"), "17.2.2", (*_BENDING, "beam_bar_spacing"), True),
    "beam.flexure.hogging": Subject(N_("Bending, top bars"), "17.2.2", (*_BENDING, "beam_bar_spacing"), True),
    "beam.flexure.ductility": Subject(N_("Depth of the neutral axis"), "14.6.4.3", ("ductility",)),
    "beam.flexure.minimum_steel": Subject(N_("Least steel"), "17.3.5.2.1", ("flexural_steel",)),
    "beam.flexure.maximum_steel": Subject(N_("Most steel"), "17.3.5.2.4", ("flexural_steel",)),
    "beam.flexure.bar_fit": Subject(N_("Room for the bars"), "17.2.4.1, 18.3.2.2", ("beam_bar_spacing",)),
    "beam.shear.strut": Subject(N_("Shear, concrete struts"), "17.4.2.2", _SHEAR, True),
    "beam.shear.stirrups": Subject(N_("Shear, stirrups"), "17.4.2.2, 18.3.3.2", _SHEAR, True),
    "beam.torsion": Subject(N_("Torsion with shear, concrete struts"), "17.5.1.5, 17.7.2.2", _SHEAR, True),
    "beam.deflection": Subject(N_("Long-term deflection"), "13.3, 17.3.2.1", _DEFLECTION, True),
    "beam.deflection.live": Subject(N_("Deflection under live load"), "13.3, 17.3.2.1", _DEFLECTION, True),
    "column.size.side": Subject(N_("Least side"), "13.2.3", ("sizes",)),
    "column.size.area": Subject(N_("Least area"), "13.2.3", ("sizes",)),
    "column.slenderness": Subject(N_("Slenderness"), "15.6, 15.8.1", ("slenderness",)),
    "column.section": Subject(
        N_("Axial force with biaxial bending"),
        "11.3.3.4.3, 15.8.3.3, 15.8.4, 17.2.2",
        ("concrete", "steel", "safety", "slenderness", "secant_stiffness", "creep", "minimum_envelope"),
        True,
    ),
    "column.steel.minimum": Subject(N_("Least steel"), "17.3.5.3.1, 18.4", ("column_steel", "cross_ties")),
    "column.steel.maximum": Subject(N_("Most steel"), "17.3.5.3.2", ("column_steel",)),
    "column.shear": Subject(N_("Shear"), "17.4.2.2, 18.4.3", (*_SHEAR, "column_steel"), True),
}

# What no verdict covers, with the standard and clause that ask for it.
NOT_CHECKED = (
    (N_("wind, out-of-plumb and global stability"), "NBR 6123; NBR 6118 11.3.3.4, 15.5"),
    (N_("walls that the model neither draws nor states"), "NBR 6120"),
    (N_("edge loads on balconies and wheel loads in garages"), "NBR 6120"),
    (N_("crack width"), "NBR 6118 17.3.3"),
    (N_("deflection under walls, and vibration"), "NBR 6118 13.3, 23.3"),
    (N_("anchorage, laps, and hanger and skin steel"), "NBR 6118 9.4, 9.5, 18.3"),
    (N_("lateral bending and stability of beams, and torsion of columns"), "NBR 6118 15.10, 17.5"),
    (N_("cover and concrete class for the exposure"), "NBR 6118 7.4"),
    (N_("bars drawn in the model"), ""),
    (N_("fire"), "NBR 15200"),
    (N_("walls, stairs and foundations"), "NBR 6118 15.9, 22; NBR 6122"),
)
