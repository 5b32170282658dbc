"""The two ways in which a run ends without verdicts."""


class InputError(Exception):
    """The model, project file, rules or options cannot be used. The message names the cause and the cure."""


class AnalysisError(Exception):
    """The analysis contradicts itself. This is a fault of the program and never a verdict."""
