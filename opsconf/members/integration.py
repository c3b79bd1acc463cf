"""Where the sections between a member's hinges go, and what length each stands for.

A hinge is one section at the end, weighted by its own length. The others are Gauss points, squeezed until
the whole rule integrates quadratics exactly. An elastic member then has its true stiffness, while all
softening gathers in the hinges, whatever the count.
"""

import math

import numpy as np

# The longest hinge, as a share of the shear span, for which the other points still have room.
LONGEST_HINGE = 0.24

Rule = list[tuple[float, float]]  # position and weight, on a unit length


def beside_one_hinge(hinge: float, points: int, tip: float = 0.0) -> Rule:
    """With a weight `hinge` at position 0, and a weight `tip` at 1."""
    rest = 1 - hinge - tip
    mean = (1 / 2 - tip) / rest
    half_width = math.sqrt(max(3 * ((1 / 3 - tip) / rest - mean**2), 0))
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return list(zip((mean + half_width * nodes).tolist(), (rest * weights / 2).tolist(), strict=True))


def mirrored(half: Rule) -> Rule:
    """Exact for a load at midspan as each half is, and for a uniform load by its symmetry."""
    return [(x / 2, w / 2) for x, w in half] + [(1 - x / 2, w / 2) for x, w in reversed(half)]


def between_two_hinges(hinge: float, points: int) -> Rule:
    """With `points` in each half, and one more at midspan. `hinge` is a share of the half."""
    # One point is exact only with just this weight at midspan. More points leave room for each other.
    middle = (1 - 4 * hinge) / (4 - 12 * hinge) / points
    rule = mirrored(beside_one_hinge(hinge, points, middle))
    return [*rule[:points], (0.5, middle), *rule[points:]]


def interior_rule(hinge: float, points: int, *, both_ends: bool) -> Rule:
    """`points` are those of one shear span, its hinge included, and `hinge` is a share of that span.

    A 3D element takes ten sections in all, which caps the count.
    """
    in_each_half = min(points - 2, 2)
    if both_ends:
        return between_two_hinges(hinge, in_each_half)
    if 2 * hinge <= LONGEST_HINGE:  # so that a load on the span is integrated exactly too
        return [*between_two_hinges(2 * hinge, in_each_half), (1.0, hinge)]
    return beside_one_hinge(hinge, min(points - 1, 7))
