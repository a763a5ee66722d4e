"""The scene of each kind of thing: a model, a solution, a design and the rest."""
