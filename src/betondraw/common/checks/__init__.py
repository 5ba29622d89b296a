"""The checks that every cage gets, and what a kind's own checks measure with. All is measured on the placed steel."""
