"""One small module for the property sets of each program that writes its own."""
