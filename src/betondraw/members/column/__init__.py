"""Column stacks."""
