"""A designer's questions: interaction, the choice of law, code checks and required confinement."""
