"""A cantilever in place of a costly solver. Each line that comes in is one call."""

import sys

LENGTH = 2000.0  # mm

for line in sys.stdin:
    load, width, depth, stiffness = map(float, line.split())
    inertia = width * depth**3 / 12
    stress = load * LENGTH * depth / 2 / inertia
    deflection = load * LENGTH**3 / (3 * stiffness * inertia)
    print(stress, deflection, flush=True)
