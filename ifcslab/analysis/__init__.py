"""The finite-element model and its solution. It knows no standard and no IFC."""
