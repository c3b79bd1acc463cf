"""The calculations of a report, step by step. Each is worked again from what it shows, and held to the model."""
