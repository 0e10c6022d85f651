"""Functions, their parameters, and lambdas."""
