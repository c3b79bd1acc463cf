"""The fewest fibers that hold the stated accuracy, and the commands that define the section."""
