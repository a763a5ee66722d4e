"""The model: a networkx graph in a region of concrete."""
