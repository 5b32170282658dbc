"""The checks of solid concrete slabs, panel by panel."""
