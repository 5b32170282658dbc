"""The stages' findings, put into the models of `ifcslab.results`."""
