"""The stress that high-strength ties reach at the concrete's peak."""

from opsconf.detailing.confinement import ES


def djauhari_imran_stress(fc: float, ec: float, rho_e: float, fy: float) -> float:
    """Djauhari and Imran (2008), as restated by Imran (2010); Légeron and Paultre's rule is the same.

    Imran writes ρs. The effective ratio in one direction is used here: it gives the lower, safer stress.
    The cap at fy is ours, since the expression diverges as κ nears 10.
    """
    if fc <= 10 * rho_e * ES * ec:  # κ = fc/(ρe Es εc) ≤ 10
        return fy
    # 0.25 fc/(ρe(κ − 10)), arranged so that ρe may be zero
    return min(fy, max(0.25 * fc / (fc / (ES * ec) - 10 * rho_e), 0.43 * ec * ES))
