"""The standards as short pure functions: a package for each standard, a module for each topic."""
