"""The building, solved for the ultimate and for the service state."""

from dataclasses import dataclass

import numpy as np

from ifcslab.analysis.idealisation import Idealisation, idealise
from ifcslab.analysis.loading import apply_loads
from ifcslab.analysis.skeleton import Elasticity
from ifcslab.analysis.system import Loads, Solution, solve
from ifcslab.loads.actions import PointLoads
from ifcslab.loads.cases import LoadCases
from ifcslab.project import Analysis
from ifcslab.structure.lines import Line, Seat
from ifcslab.structure.members import Body
from ifcslab.structure.recognition import Structure
from ifcslab.structure.spans import Span, find_spans, stands_on

_TOPPLING = 0.2  # rad, in service. Nothing that stands turns this much; a mechanism held by trace stiffness does.


@dataclass(frozen=True, eq=False)
class Response:
    model: Idealisation
    cases: LoadCases
    loads: Loads
    ultimate: Solution
    service: Solution
    spans: list[Span]

    @property
    def adrift(self) -> list[Body]:
        return self.model.bodies_at(self.model.adrift)

    @property
    def toppling(self) -> list[Body]:
        """Members at a support that turns: nothing holds them against it."""
        system, turns = self.model.system, self.service.displacements[:, 3:].sum(axis=-1)
        is_turning = np.abs(turns).max(axis=1) > _TOPPLING
        return (
            self.model.bodies_at(np.flatnonzero(is_turning)) if (is_turning & system.springs.any(axis=1)).any() else []
        )


def _lifting_shares(seats: dict[Line, list[Seat]], model: Idealisation, solution: Solution) -> dict[Seat, float]:
    """The upward force at each seat under permanent load, over the largest shear between the columns round it."""
    shares = {}
    for line, own in seats.items():
        mesh = model.lines[line]
        left, right = solution.bar_forces[mesh.bars, 2, 0], solution.bar_forces[mesh.bars, 8, 0]
        upward = np.zeros(len(mesh.s))
        upward[mesh.starts] += left
        upward[mesh.starts + 1] += right
        columns = [seat.rigid[0] for seat in own if stands_on(seat)]
        bays, shear = np.searchsorted(columns, (mesh.s0 + mesh.s1) / 2), np.maximum(np.abs(left), np.abs(right))
        for seat in own:
            first, last = mesh.nearest(seat.rigid)
            largest = shear[bays == np.searchsorted(columns, seat.rigid[0])].max(initial=1e-6)
            shares[seat] = float(upward[first : last + 1].sum() / largest)
    return shares


def analyse(
    structure: Structure, cases: LoadCases, point_loads: list[PointLoads], elasticity: Elasticity, settings: Analysis
) -> Response:
    model = idealise(structure, elasticity, settings.mesh_m)
    loads = apply_loads(structure, model, cases, point_loads)
    ultimate = solve(model.with_beam_torsion(settings.torsion_ultimate), loads)
    service = solve(model.with_beam_torsion(settings.torsion_service), loads)
    spans = find_spans(structure.seats, _lifting_shares(structure.seats, model, ultimate))
    return Response(model, cases, loads, ultimate, service, spans)
