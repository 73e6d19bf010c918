"""The order of periods, from their names: as `dates`, or as `counts`."""
