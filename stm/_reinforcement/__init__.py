"""Steel as data: what a design holds, and the bars that this comes to. It knows nothing of a model."""
