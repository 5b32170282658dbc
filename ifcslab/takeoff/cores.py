"""The concrete of an element, without its screed, tiles and insulation."""

import numpy as np

from ifcslab.elements import Covering, Mesh
from ifcslab.structure import triangles
from ifcslab.structure.members import Body
from ifcslab.structure.solids import Solid, measure

_COVERED = 0.7  # The cosine of the steepest face that a floor's layers follow.


def _stripped(mesh: Mesh, coverings: tuple[Covering, ...]) -> Mesh:
    """With its top lowered and its soffit raised by the layers on each."""
    normals = triangles.normals(mesh.vertices[mesh.faces])
    cosines = normals[:, 2] / np.maximum(np.linalg.norm(normals, axis=1), 1e-12)
    vertices = mesh.vertices.copy()
    for is_above, outward in ((True, 1), (False, -1)):
        thickness = sum(layer.thickness for layer in coverings if layer.is_above == is_above)
        covered, depths = outward * cosines > _COVERED, np.zeros(len(vertices))
        np.maximum.at(depths, mesh.faces[covered].ravel(), (thickness / np.abs(cosines[covered])).repeat(3))
        vertices[:, 2] -= outward * depths
    return Mesh(vertices, mesh.faces)


def concrete_of(body: Body) -> Solid | None:
    """None where its shape is not known."""
    element, solid = body.element, body.solid
    core: Solid | None = solid
    if element.core:
        core = measure(element.core)
    elif element.coverings and solid.mending != "hopeless":
        stripped = _stripped(solid.mesh, element.coverings)
        core = measure(stripped) if triangles.signed_volume(stripped.vertices[stripped.faces]) > 0 else None
    return core if core and "hopeless" not in (solid.mending, core.mending) else None
