"""How much input a run accepts. Each limit is far above real use, and `docs/files.md` lists them all."""

MOST_PLATES = 1_000_000  # Triangles of the finite-element mesh: about 100,000 m² of slab at the default size.
