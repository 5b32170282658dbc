"""What acts on each member, and in which combinations."""
