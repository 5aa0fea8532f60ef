"""Makes exercises to solve by hand: a small graph, and questions with one right answer each."""
