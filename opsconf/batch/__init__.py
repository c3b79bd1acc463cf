"""Many sections at once, on local cores or a cluster."""
