"""Made-up ground motions, so that the examples run without a record. Use real ones for real work."""

import numpy as np

TIME_STEP, DURATION = 0.02, 10.0  # s
GROUND_FREQUENCY, GROUND_DAMPING, LOWEST_FREQUENCY = 2.0, 0.6, 0.25  # Hz, a ratio, and Hz


def synthetic(seed: int, peak: float = 0.4) -> tuple[float, np.ndarray]:
    """The time step, and accelerations in g: noise that swells and fades, through Kanai and Tajimi's filter."""
    time = np.arange(0, DURATION, TIME_STEP)
    envelope = time**2 * np.exp(-time / 1.5)
    noise = envelope * np.random.RandomState(seed).standard_normal(len(time))
    frequency = np.fft.rfftfreq(2 * len(time), TIME_STEP)
    ground, low = 1j * frequency / GROUND_FREQUENCY, 1j * frequency / LOWEST_FREQUENCY
    soil = (1 + 2 * GROUND_DAMPING * ground) / (1 + 2 * GROUND_DAMPING * ground + ground**2)
    without_drift = low**2 / (1 + 2 * GROUND_DAMPING * low + low**2)
    acceleration = np.fft.irfft(np.fft.rfft(noise, 2 * len(time)) * soil * without_drift)[: len(time)]
    return TIME_STEP, peak * acceleration / np.abs(acceleration).max()
