"""The rule data in `rules/`, validated. An office's own folder may be laid over it."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, NonNegativeFloat, PositiveFloat, PositiveInt

from ifcslab.errors import InputError
from ifcslab.i18n import _
from ifcslab.validation import read_toml, validated

_PACKAGED = Path(__file__).parent / "rule_data"
RULES = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parent.parent / "rules"

Figure = PositiveFloat
Figures = dict[str, PositiveFloat]


class RuleData(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Table(RuleData):
    clause: str
    confirmed: bool


class ConcreteTable(Table):
    fck_range_mpa: tuple[Figure, Figure]
    poisson: Figure
    brittleness: bool
    tensile_log: tuple[Figure, NonNegativeFloat]
    aggregate_factor: Figures


class SteelTable(Table):
    fyk_mpa: Figure
    modulus_mpa: Figure
    strain_limit: Figure
    stirrup_stress_max_mpa: Figure


class Safety(Table):
    gamma_c: Figure
    gamma_s: Figure
    gamma_g: Figure
    gamma_g_favourable: Figure
    gamma_q: Figure


class ServiceFactors(Table):
    psi1: Figures
    psi2: Figures


class Cover(Table):
    slab_mm: Figures
    beam_mm: Figures
    column_mm: Figures


class Sizes(Table):
    beam_width: Figure
    column_side: Figure
    column_area: Figure
    wall_column_ratio: Figure
    slab: Figures


class PatternLoading(Table):
    live_max_kn_m2: Figure
    live_share_max: Figure


class Ductility(Table):
    depth_ratio_max: tuple[Figure, Figure]


class DeepBeam(Table):
    simple_ratio: Figure
    continuous_ratio: Figure


class FlexuralSteel(Table):
    ratio_floor: Figure
    ratio_max: Figure
    centroid_share_max: Figure
    table_fck_mpa: tuple[Figure, ...]
    table_percent: tuple[Figure, ...]
    two_way_share: Figure
    secondary_share: Figure
    secondary_of_main: Figure
    secondary_cm2_m: Figure


class BeamBarSpacing(Table):
    gap_min: Figure
    aggregate_across: Figure
    aggregate_upward: Figure


class SlabBars(Table):
    diameter_share_max: Figure
    spacing_max: Figure
    spacing_depths_max: Figure


class SlabShear(Table):
    fck_max_mpa: Figure
    ratio_max: Figure


class Punching(Table):
    size_factor_max: Figure
    ratio_max: Figure
    side_ratios: tuple[Figure, ...]
    moment_shares: tuple[Figure, ...]
    stud_stress_mpa: Figure
    opening_depths: Figure


class PunchingAlongEdge(Table):
    side_ratio_factor: Figure


class Deflection(Table):
    total_divisor: Figure
    live_divisor: Figure
    camber_divisor: Figure


class Slenderness(Table):
    limit: Figure
    approximate_limit: Figure
    standard_column_limit: Figure
    light_load_ratio: Figure
    cantilever_alpha_b_is_one: bool


class SecantStiffness(Table):
    peak_share: Figure
    gamma_f3: Figure


class Creep(Table):
    coefficient: tuple[Figure, Figure]


class MinimumEnvelope(Table):
    points_per_quadrant: PositiveInt


class ColumnSteel(Table):
    ratio_min: Figure
    axial_share_min: Figure
    ratio_max: Figure
    diameter_min_mm: Figure
    diameter_share_max: Figure
    gap_min: Figure
    aggregate_gap: Figure
    spacing_max: Figure
    tie_spacing_max: Figure
    tie_diameters_max: Figure


class CrossTies(Table):
    reach_diameters: Figure


class Nbr6118(RuleData):
    concrete: ConcreteTable
    steel: SteelTable
    safety: Safety
    service_factors: ServiceFactors
    cover: Cover
    sizes: Sizes
    pattern_loading: PatternLoading
    ductility: Ductility
    deep_beam: DeepBeam
    flexural_steel: FlexuralSteel
    beam_bar_spacing: BeamBarSpacing
    slab_bars: SlabBars
    slab_shear: SlabShear
    punching: Punching
    punching_along_edge: PunchingAlongEdge
    deflection: Deflection
    slenderness: Slenderness
    secant_stiffness: SecantStiffness
    creep: Creep
    minimum_envelope: MinimumEnvelope
    column_steel: ColumnSteel
    cross_ties: CrossTies


class UnitWeights(Table):
    concrete_kn_m3: Figure
    masonry_kn_m3: Figure


class Partitions(Table):
    kn_m3: Figure


class OtherUnitWeights(Table):
    steel_kn_m3: Figure
    timber_kn_m3: Figure


class LayerWeights(Table):
    kn_m3: dict[str, NonNegativeFloat]


class EstimatedLayerWeights(LayerWeights):
    unknown_kn_m3: Figure
    thickest_sheet_m: Figure


class Use(RuleData):
    kn_m2: Figure
    category: str  # Key of the service factors.
    slab: str = "floor"  # Key of the least thickness.


class LiveLoads(Table):
    uses: dict[str, Use]


class Nbr6120(RuleData):
    unit_weights: UnitWeights
    partitions: Partitions
    other_unit_weights: OtherUnitWeights
    layer_weights: LayerWeights
    estimated_layer_weights: EstimatedLayerWeights
    live: LiveLoads


class BuiltInDefaults(Table):
    exposure_class: str
    fck_mpa: Figures
    aggregate: str
    aggregate_mm: Figure
    use: str
    finishes_kn_m2: NonNegativeFloat


class Bars(Table):
    slab_mm: tuple[Figure, ...]
    beam_mm: tuple[Figure, ...]
    column_mm: tuple[Figure, ...]
    stirrup_mm: tuple[Figure, ...]
    spacing_min: Figure
    layers_max: PositiveInt


class Moduli(Table):
    mpa: Figures


class Joists(Table):
    filler_kn_m3: float


class Practice(RuleData):
    defaults: BuiltInDefaults
    bars: Bars
    moduli: Moduli
    joists: Joists


@dataclass(frozen=True, eq=False)
class Rulebook:
    edition: str
    code: Nbr6118
    loads: Nbr6120
    practice: Practice
    overlay: Path | None

    @property
    def standard(self) -> str:
        return f"NBR 6118:{self.edition}"


Data = TypeVar("Data", bound=BaseModel)


def _merged(base: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    both = {key: _merged(base[key], value) for key, value in over.items() if _are_tables(base.get(key), value)}
    return base | over | both


def _are_tables(*values: Any) -> bool:
    return all(isinstance(value, dict) for value in values)


def _raw(name: Path, overlay: Path | None) -> dict[str, Any]:
    data = read_toml(RULES / name)
    if "extends" in data:
        data = _merged(_raw(name.with_stem(data.pop("extends")), overlay), data)
    if overlay and (overlay / name).is_file():
        data = _merged(data, read_toml(overlay / name))
    return data


def read_rules(name: str, model: type[Data], overlay: Path | None = None) -> Data:
    """One file of `rules/`, with the file of the same name in `overlay` laid over it key by key."""
    return validated(model, _raw(Path(name), overlay), str((overlay or Path("rules")) / name))


def editions() -> list[str]:
    return sorted(path.stem for path in (RULES / "nbr6118").glob("*.toml"))


def _check_overlay(overlay: Path) -> None:
    """A misnamed file would be ignored, and the office's criteria with it."""
    known = sorted(path.relative_to(RULES).as_posix() for path in RULES.rglob("*.toml"))
    found = [path.relative_to(overlay).as_posix() for path in overlay.rglob("*.toml")]
    if not found or not set(found) <= set(known):
        raise InputError(
            _(
                "The rules folder {folder} must hold one or more of these files, and no other TOML file: {names}.",
                folder=str(overlay),
                names=", ".join(known),
            )
        )


def _load(edition: str, overlay: Path | None) -> Rulebook:
    if edition not in editions():
        raise InputError(
            _(
                "There are no rules for NBR 6118:{edition}. Set code.nbr6118 to one of: {editions}.",
                edition=edition,
                editions=", ".join(editions()),
            )
        )
    return Rulebook(
        edition,
        read_rules(f"nbr6118/{edition}.toml", Nbr6118, overlay),
        read_rules("nbr6120.toml", Nbr6120, overlay),
        read_rules("practice.toml", Practice, overlay),
        overlay,
    )


_built_in = cache(_load)


def load_rulebook(edition: str = "2023", overlay: Path | None = None) -> Rulebook:
    if overlay is None:
        return _built_in(edition, None)
    _check_overlay(overlay)
    return _load(edition, overlay)
