"""The command line. It only wires the pipeline to the views, and imports them late so that `--help` is instant."""

from ifcslab.cli.app import main

__all__ = ["main"]
