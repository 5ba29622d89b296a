"""What keys are described with, and the parsers of their values: units, callouts and forces."""
