"""What kinds of member share: hooks, ties and laps, section strength, the design loop, the checks of every cage."""
