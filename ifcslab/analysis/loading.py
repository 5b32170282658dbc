"""The loads of the members, put on the nodes, bars and plates."""

import numpy as np

from ifcslab.analysis.idealisation import Idealisation, panels_by_slab
from ifcslab.analysis.mesh import Locator
from ifcslab.analysis.system import Loads
from ifcslab.arrays import Floats
from ifcslab.loads.actions import Load, PointLoads, floor_load, line_load
from ifcslab.loads.cases import LoadCases
from ifcslab.structure.members import Beam, Column
from ifcslab.structure.panels import Panel
from ifcslab.structure.recognition import Structure
from ifcslab.structure.spans import stands_on
from ifcslab.structure.stacks import Joint


def _on_top(panel: Panel, cases: LoadCases) -> Floats:
    """What lies on a panel lies on the beams and columns round it too: all but its own weight."""
    loads = [floor_load(part.slab, 0.0) for part in panel.parts]
    return cases.split(max(loads, key=lambda load: load.imposed + load.live), cases.group_of[panel])


def _load_panels(model: Idealisation, cases: LoadCases, loads: Loads) -> None:
    over_columns: dict[Joint, list[Floats]] = {}
    for panel, mesh in model.panels.items():
        on_parts = [floor_load(part.slab, part.slab.weight_thickness) for part in panel.parts]
        pressures = np.array([[cases.split(load, group) for group in range(cases.groups)] for load in on_parts])
        groups = cases.groups_at(panel, mesh.face_xy[mesh.triangles].mean(axis=1))
        loads.on_plates[mesh.plates] = mesh.areas[:, None] * pressures[mesh.parts, groups]
        for joint in panel.columns:
            over_columns.setdefault(joint, []).append(_on_top(panel, cases))
    for joint, around in over_columns.items():
        loads.on_nodes[model.joints[joint]] += joint.plan.area * np.mean(around, axis=0)


def _load_lines(structure: Structure, model: Idealisation, cases: LoadCases, loads: Loads) -> None:
    on_top = {panel: _on_top(panel, cases) for panel in model.panels}
    for line, mesh in model.lines.items():
        middles = (mesh.s[:-1] + mesh.s[1:]) / 2
        own, widths = line.index_at(middles), np.array([beam.width for beam in line.beams])
        # Where the live load is patterned, a beam's own goes span by span.
        span = np.searchsorted([seat.rigid[0] for seat in structure.seats[line] if stands_on(seat)], middles)
        stated = np.array([[cases.split(line_load(beam, beam.area), group) for group in (0, 1)] for beam in line.beams])
        pressure, sides = np.zeros((len(middles), cases.count)), np.zeros(len(middles))
        for border in model.borders[line]:
            # The panel's load runs on into the joint, as the beam's own weight does.
            beside = (middles > border.s0 - widths[own]) & (middles < border.s1 + widths[own])
            pressure[beside] += on_top[border.panel]
            sides += beside
        # A bar's load is per metre of its slope, and a floor's per square metre of plan.
        cosines = np.array([beam.cosine for beam in line.beams])
        per_length = stated[own, span % 2] + pressure * ((widths * cosines)[own] / np.maximum(sides, 1))[:, None]
        per_length /= np.where([beam.is_inclined for beam in line.beams], 1.0, cosines)[own, None]
        loads.on_bars[mesh.bars] = per_length[mesh.starts]
        # Inside a long joint there is no bar, and the load goes straight to the column.
        rigid = np.setdiff1d(np.arange(len(middles)), mesh.starts)
        for end in (rigid, rigid + 1):
            loads.on_nodes[mesh.nodes[end]] += per_length[rigid] * np.diff(mesh.s)[rigid, None] / 2


def _load_columns(structure: Structure, model: Idealisation, cases: LoadCases, loads: Loads) -> None:
    def weight(column: Column) -> Floats:
        return cases.split(Load(column.inputs.unit_weight() * column.weight_area))

    for lift, bar in model.lifts.items():
        loads.on_bars[bar] = weight(lift.columns[0])
    for stack in structure.stacks:
        highest, top = stack.columns[-1], stack.joints[-1]
        loads.on_nodes[model.joints[top]] += weight(highest) * max(highest.z1 - top.z, 0.0)


def _load_points(
    structure: Structure, model: Idealisation, cases: LoadCases, points: list[PointLoads], loads: Loads
) -> None:
    line_of = {beam: line for line in model.lines for beam in line.beams}
    joints_of = {column: stack.joints for stack in structure.stacks for column in stack.columns}
    of_slab = panels_by_slab(structure.panels)
    shares: Floats
    for load in points:
        carrier, own = load.carrier, np.broadcast_to(load.shares, len(load.points))
        if isinstance(carrier, Beam):
            mesh = model.lines[line_of[carrier]]
            position = np.interp(line_of[carrier].axis.s(load.points), mesh.s, np.arange(len(mesh.s)))
            nodes = mesh.nodes[np.column_stack([np.floor(position), np.ceil(position)]).astype(int)]
            shares = np.column_stack([1 - position % 1, position % 1])
        elif isinstance(carrier, Column):
            # At its head, so that all of the column carries it.
            head = min(joints_of[carrier], key=lambda joint: abs(joint.z - carrier.z1))
            nodes, shares = np.full((len(own), 1), model.joints[head]), np.ones((len(own), 1))
        elif carrier in of_slab:
            triangles = np.concatenate([model.system.plates.nodes[model.panels[p].plates] for p in of_slab[carrier]])
            found, shares = Locator(model.system.xyz[triangles][..., :2]).locate(load.points)
            nodes = triangles[found]
        else:
            level = np.column_stack([load.points, np.full(len(load.points), carrier.z1)])
            nodes = np.array([np.linalg.norm(model.system.xyz - point, axis=1).argmin() for point in level])
            shares = np.ones((len(nodes), 1))
        np.add.at(loads.on_nodes, nodes.ravel(), np.outer(shares * own[:, None], cases.split(load.each)))


def apply_loads(structure: Structure, model: Idealisation, cases: LoadCases, points: list[PointLoads]) -> Loads:
    system = model.system
    loads = Loads(
        *(np.zeros((len(rows), cases.count)) for rows in (system.xyz, system.bars.nodes, system.plates.nodes))
    )
    _load_panels(model, cases, loads)
    _load_lines(structure, model, cases, loads)
    _load_columns(structure, model, cases, loads)
    _load_points(structure, model, cases, points, loads)
    return loads
