"""The checks of concrete columns, lift by lift."""
