"""Verify the slabs, beams and columns of an IFC model to the Brazilian NBR standards.

The names in `__all__` are the public interface; every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ifcslab.errors import InputError
    from ifcslab.ifc.writing import write_back
    from ifcslab.pipeline import check
    from ifcslab.project import Project
    from ifcslab.results import Results

__version__ = "0.1.0"
__all__ = ["InputError", "Project", "Results", "check", "write_back"]

_HOMES = {
    "InputError": "errors",
    "Project": "project",
    "Results": "results",
    "check": "pipeline",
    "write_back": "ifc.writing",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `ifcslab --help` does not wait for scipy and IfcOpenShell.
    if name not in _HOMES:
        raise AttributeError(f"module 'ifcslab' has no attribute {name!r}")
    return getattr(import_module(f"ifcslab.{_HOMES[name]}"), name)
