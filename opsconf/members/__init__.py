"""Members: one file for each mechanism, the model that joins them, and its pushover."""
