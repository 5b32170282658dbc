"""For every check, a model that fails it and its neighbour that passes. Each limit is worked above its pair.

In kN and cm, for C25 and CA-50: σcd = 1.518, fcd = 1.786, fctd = 0.1282, fyd = 43.48, Ecs = 2415. Bars are at least
2.28 cm apart in a layer, and slab bars and stirrups at 7 cm. Covers are 3 cm, and 2.5 cm in slabs.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from tests.checks import rigs


@dataclass(frozen=True)
class Pair:
    model: Callable
    key: str
    passes: object
    fails: object
    is_alone: bool = True  # Whether the neighbour passes every other check too.

    def element(self, side):
        return self.model(**{self.key: getattr(self, side)})


def beam_bars(bar, stirrup=5):
    return f"beam_mm = [{bar}]; stirrup_mm = [{stirrup}]; layers_max = 1"


def portal_column(load):
    return rigs.named(rigs.portal(load, bars="stirrup_mm = [5]"), "P1")


FINE, MEDIUM = "slab_mm = [6.3]", "slab_mm = [8]"
THREE_20 = beam_bars(20, 10)  # In a 20 x 50 beam: at most 3ø20 = 9.42 cm², d = 45, d' = 5.

PAIRS = {
    # 8 cm for a floor.
    "slab.thickness": Pair(rigs.one_way_slab, "thickness", 0.08, 0.075),
    # ø6.3 c/7 = 4.453 cm²/m at d = 9.185: MRd = 193.6 (9.185 − 0.638) = 16.55 kN·m/m = 1.4 (3 + g) 2²/8; g = 20.6.
    "slab.flexure.sagging": Pair(partial(rigs.one_way_slab, bars=FINE), "load", 19.5, 21.5),
    # The same bars: 16.55 = 1.35 × 1.4 (3 + g) 1²/2; g = 14.5.
    "slab.flexure.hogging": Pair(partial(rigs.cantilever_slab, bars=FINE), "load", 13.5, 15.0),
    # ø12.5 c/20 has x = 2.197, so the inner layer needs d = 10 − c − 1.875 ≥ 2.197/0.45; c = 3.24.
    "slab.flexure.ductility": Pair(
        partial(rigs.one_way_slab, thickness=0.1, bars="slab_mm = [12.5]"), "cover_mm", 32.0, 33.0
    ),
    # 0.15 h ≤ 4.453; h = 29.7.
    "slab.flexure.minimum_steel": Pair(partial(rigs.one_way_slab, bars=FINE), "thickness", 0.29, 0.30),
    # ø8 c/7 at d = 9.1: VRd1 = 3.206 × 1.509 × (1.2 + 40 × 0.00789) × 9.1 = 66.7 kN/m = 1.4 (3 + g) 0.4; g = 116.
    "slab.shear": Pair(partial(rigs.one_way_slab, span=1.0, bars=MEDIUM), "load", 105.0, 118.0),
    # d = 16.87: 0.27 × 0.9 × 1.786 × 80 × 16.87 = 585.6 kN = 1.4 (5 + g) 15.96; g = 21.2.
    "slab.punching.face": Pair(partial(rigs.mushroom, side=0.2, bars=FINE), "load", 20.7, 21.7, False),
    # ρ = 0.264 %, u = 372, and 42ø6.3 fit the first ring: τRd3 = 0.2 × 1.876 + 1.5 × 13.09 × 300 / (12.65 × 372)
    # = 1.627 MPa, so 1021 kN = 1.4 (5 + g) 15.84; g = 41.0.
    "slab.punching.perimeter": Pair(partial(rigs.mushroom, bars=FINE), "load", 40.0, 42.0, False),
    # 2d past the eighth ring, u = 160 + 2π × 7.75 d = 981 and τRd1 = 0.26 × 1.876 MPa: 807 kN; g = 31.4.
    "slab.punching.outer": Pair(partial(rigs.mushroom, bars=FINE), "load", 30.5, 32.5, False),
    # At 3.42 kN/m²: Ma = 6.84, Mr = 6.41, Ieq = 7090, a = 2.32 × 5 p l⁴ / (384 E Ieq) = 1.54 = 386/250; g = 0.92.
    "slab.deflection": Pair(partial(rigs.one_way_slab, span=4.0, thickness=0.1, bars=FINE), "load", 0.75, 1.1),
    # With ø8 c/7 and q = 2.7: Ma = 10.4, Ieq = 3360, a = 1.11 = 386/350.
    "slab.deflection.live": Pair(partial(rigs.one_way_slab, span=4.0, thickness=0.1, bars=MEDIUM), "live", 2.5, 2.9),
    # 12 cm.
    "beam.width": Pair(rigs.simple_beam, "width", 0.12, 0.115),
    # 4ø12.5 = 4.909 cm² at d = 45.88: MRd = 213.4 (45.88 − 3.515) = 90.4 kN·m = 1.4 (2.5 + g) 4²/8; g = 29.8.
    "beam.flexure.sagging": Pair(partial(rigs.simple_beam, bars=beam_bars(12.5)), "load", 29.3, 30.3),
    # The same bars: 90.4 = 1.4 (2.5 + g) 1.5²/2; g = 54.9.
    "beam.flexure.hogging": Pair(partial(rigs.cantilever_beam, bars=beam_bars(12.5)), "load", 54.0, 56.0),
    # 2ø25 pull 427 kN. At x = 0.45 d, 30 cm of concrete and 2ø25 push 250 + 222 if h = 20, and 234 + 187 if h = 19.
    "beam.flexure.ductility": Pair(
        partial(rigs.simple_beam, span=2.0, width=0.3, bars=beam_bars(25)), "depth", 0.20, 0.19
    ),
    # 4ø8 = 2.011 cm² = 0.15 % of 20 h; h = 67.
    "beam.flexure.minimum_steel": Pair(partial(rigs.simple_beam, bars=beam_bars(8)), "depth", 0.66, 0.68),
    # 2ø25 on each face = 19.63 cm² = 4 % of 20 h; h = 24.5.
    "beam.flexure.maximum_steel": Pair(partial(rigs.simple_beam, span=2.0, bars=beam_bars(25)), "depth", 0.25, 0.24),
    # 2 (c + 0.5 + 0.8) + 2.28 = 12; c = 3.56.
    "beam.flexure.bar_fit": Pair(partial(rigs.simple_beam, width=0.12), "cover_mm", 35.0, 36.0),
    # VRd2 = 0.27 × 0.9 × 1.786 × 20 × 45 = 390.5 kN = 1.4 (2.5 + g) 0.5; g = 555.
    "beam.shear.strut": Pair(partial(rigs.simple_beam, span=1.2, bars=THREE_20), "load", 548.0, 562.0),
    # ø5 c/7 at d = 45.5: Vc + Vsw = 70.0 + 99.9 kN = 1.4 (2.5 + g) 0.9; g = 132.3.
    "beam.shear.stirrups": Pair(partial(rigs.simple_beam, span=2.0, bars=beam_bars(20)), "load", 130.0, 135.0),
    # he = 7.14, Ae = 10.75 × 40.75, TRd2 = 25.14 kN·m. With w on the bracket, T = 0.3025 w and V = 0.55 w + 4.7:
    # V/390.5 + T/25.14 = 1 at w = 73.5 = 1.4 (2 + g); g = 50.5.
    "beam.torsion": Pair(partial(rigs.twisted_beam, bars=THREE_20), "load", 49.0, 52.0),
    # C30 with 3ø20 on each face: I,II = 94830, Mr = 36.2, αf = 0.868. At 20.7 kN/m, Ieq = 101500 and a = 600/250.
    "beam.deflection": Pair(partial(rigs.simple_beam, span=6.0, bars=THREE_20, fck_mpa=30.0), "load", 17.8, 18.6),
    # The same section with q = 11.35: Ma = 110.8, Ieq = 98790, a = 2.285 = 800/350.
    "beam.deflection.live": Pair(
        partial(rigs.simple_beam, load=0.0, span=8.0, bars=THREE_20, fck_mpa=30.0), "live", 11.1, 11.6
    ),
    # 14 cm.
    "column.size.side": Pair(partial(rigs.post, 10.0), "size", (0.3, 0.14), (0.3, 0.135)),
    # 360 cm².
    "column.size.area": Pair(partial(rigs.post, 10.0), "size", (0.26, 0.14), (0.25, 0.14)),
    # √12 × 2 l / 20 = 200; l = 577.
    "column.slenderness": Pair(partial(rigs.post, 60.0), "height", 5.7, 5.85, False),
    # 4ø20 with e = 1.5 + 0.03 × 20 cm: test_columns.py finds the limit, 835 kN = 1.4 (3 + g), with fibres; g = 593.
    "column.section": Pair(partial(rigs.post, bars="column_mm = [20]"), "load", 580.0, 610.0),
    # At most 12ø10 = 9.42 cm² fit, which is 0.15 Nd/fyd at 2732 kN = 1.4 (3 + g); g = 1948.
    "column.steel.minimum": Pair(partial(rigs.post, bars="column_mm = [10]"), "load", 1920.0, 1980.0, False),
    # 4ø25 = 19.63 cm² = 4 % of 20 h; h = 24.5.
    "column.steel.maximum": Pair(partial(rigs.post, 10.0, bars="column_mm = [25]"), "size", (0.25, 0.2), (0.24, 0.2)),
    # ø5 c/7 at d = 15.5: Vc + Vsw = 23.9 + 34.0 kN. The thrust is w l² / [4 h (k + 2)] with k = 3.906, so 0.677 w;
    # w = 85.5 = 1.4 (2.5 + g); g = 58.6.
    "column.shear": Pair(portal_column, "load", 56.0, 63.0),
}
