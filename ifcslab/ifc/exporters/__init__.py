"""One small module for the property sets of each program that writes its own."""

from ifcslab.ifc.exporters.archicad import Archicad
from ifcslab.ifc.exporters.common import Exporter
from ifcslab.ifc.exporters.eberick import Eberick
from ifcslab.ifc.exporters.office import Office
from ifcslab.ifc.exporters.revit import Revit
from ifcslab.ifc.exporters.tekla import Tekla
from ifcslab.ifc.exporters.tqs import Tqs

# Models pass from program to program and keep their sets, so all are asked about every element. Design programs first.
EXPORTERS: tuple[type[Exporter], ...] = (Eberick, Tqs, Tekla, Archicad, Revit, Office)
