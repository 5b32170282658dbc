"""Shapes that the builder has no word for."""

import math

import numpy as np
from ifcopenshell.util.placement import get_local_placement


def arc(radius, start_deg, end_deg, step_deg=3, centre=(0, 0)):
    angles = np.radians(np.linspace(start_deg, end_deg, round(abs(end_deg - start_deg) / step_deg) + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def curved_strip(radius, width, start_deg, end_deg, **options):
    outer = arc(radius + width / 2, start_deg, end_deg, **options)
    return outer + arc(radius - width / 2, end_deg, start_deg, **options)


def side_view(building, kind, name, profile, y0, y1, **data):
    """A solid whose outline is given in (x, z), from y0 to y1."""
    building.shape(kind, name, profile, -y1, -y0, warp=lambda x, z, minus_y: (x, -minus_y, z), **data)


def merged(model, name):
    """The model, with all the elements of one name made into one element of several solids."""
    first, *others = (element for element in model.by_type("IfcElement") if element.Name == name)
    (body,) = first.Representation.Representations
    for other in others:
        shift = np.linalg.solve(*(get_local_placement(each.ObjectPlacement) for each in (first, other)))[:3, 3]
        for solid in other.Representation.Representations[0].Items:
            point = np.add(solid.Position.Location.Coordinates, shift).tolist()
            solid.Position = model.createIfcAxis2Placement3D(model.createIfcCartesianPoint(point))
            body.Items += (solid,)
        model.remove(other)
    return model
