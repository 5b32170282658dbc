"""Views of the results. They compute nothing."""
