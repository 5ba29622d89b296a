"""From forces to bars. Each choice is estimated cheaply, then placed and checked like any other member."""
