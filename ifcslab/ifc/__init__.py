"""IFC in and out. No other package touches IfcOpenShell or ifclite-geom."""
