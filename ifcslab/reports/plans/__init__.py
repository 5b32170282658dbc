"""Floor plans: `floor.draw_floors` makes lists of primitives, and `svg` and `png` turn them into files."""
