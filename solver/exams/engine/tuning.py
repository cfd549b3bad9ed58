from dataclasses import dataclass


@dataclass
class Tuning:
    hot: float = 0.1
    cold: float = 0.15
    rooms: float = 0.05
    swaps: float = 0.002
    kicks: float = 0.65
    blind: float = 0.02
    patience: float = 5.0
    chain: int = 20
    long: float = 0.01
    kick: int = 12
    retries: int = 3
    seat: float = 0.02
    least: float = 0.04
    firm: float = 0.8
    act: float = 1.2
    ratio: float = 1.3
    gamma: float = 0.7
    taper: float = 0.05
    pilot: float = 0.03
    focus: float = 25.0
    hope: float = 0.3
    sweeps: float = 20000.0
    most: int = 2
    kpat: float = -0.5
    like: int = 1
    easy: float = 0.0
    es: int = 4
    liquid: float = 0.5
    keep: float = 0.7


TUNING = Tuning()
CURRENT = [None]
