"""The model: signed weights, the formulas, the objective, and partitions."""
