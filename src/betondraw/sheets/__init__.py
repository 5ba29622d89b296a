"""From cages to sheets, as a few neutral primitives. Lengths are mm on paper unless they say otherwise."""
