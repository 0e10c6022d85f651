"""Classes and records."""
