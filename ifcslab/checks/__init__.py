"""Forces and clauses in, check records out: a package for each kind of member."""
