"""One self-contained page that an engineer can hand to a checker."""
