"""The speed benchmark: python -m verification.speed"""
