"""The checks of concrete beams, span by span."""
