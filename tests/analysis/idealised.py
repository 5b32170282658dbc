"""Rectangular plates on lines of no width, built from the same parts as a building's panels."""

from dataclasses import replace

import numpy as np
import shapely

from ifcslab.analysis.mesh import Locator, clear_of, divide, lattice, triangulate
from ifcslab.analysis.plate import signed_areas
from ifcslab.analysis.recovery import nodal_moments
from ifcslab.analysis.system import RIGID, Loads, solve
from ifcslab.structure.plan import box_along


def stations(start, end, size):
    return np.concatenate([[start], divide(start, end, size), [end]])


def add_rectangle(draft, xs, ys, size, rigidity):
    """A plate whose edges have nodes at xs and ys. Returns its nodes and their positions."""
    ring = [(x, ys[0]) for x in xs[:-1]] + [(xs[-1], y) for y in ys[:-1]]
    ring += [(x, ys[-1]) for x in xs[:0:-1]] + [(xs[0], y) for y in ys[:0:-1]]
    outline = shapely.Polygon(ring)
    inner = clear_of(lattice(box_along(outline, np.array([0.0, 1.0])), size), outline, outline.boundary, size)
    xy, triangles = triangulate([np.array(ring)], inner)
    nodes = draft.add_nodes(xy, 0.0)
    draft.add_plates(nodes[triangles], np.full(len(triangles), rigidity))
    return nodes, xy


def solve_held(draft, poisson, held, pressure, line_load=0.0):
    """`held` maps a freedom to the nodes at which it is fixed. The plane of the plate is fixed at its first node."""
    system, _ = draft.finish(poisson)
    springs = np.zeros_like(system.springs)
    springs[0, [0, 1, 5]] = RIGID
    for freedom, nodes in held.items():
        springs[nodes, freedom] = RIGID
    system = replace(system, springs=springs)
    on_plates = pressure * signed_areas(system.plates.corners)[:, None]
    loads = Loads(np.zeros((len(system.xyz), 1)), np.full((len(system.bars.nodes), 1), line_load), on_plates)
    return system, solve(system, loads)


def moments_at_nodes(system, solution):
    """mx, my and mxy."""
    found = (solution.plate_moments, solution.plate_forces)
    return nodal_moments(system.xyz[:, :2], system.plates.nodes, *found, system.plates.poisson)[..., 0]


def value_at(system, values, points):
    found, weights = Locator(system.plates.corners).locate(np.atleast_2d(points))
    return (values[system.plates.nodes[found]] * weights).sum(axis=1)
