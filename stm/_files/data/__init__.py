"""The plain data of a file: its keys, the kinds of their values, and the way to a model and back."""
