# A simply supported steel beam under its 50-year peak load. It fails if the
# bending stress passes the yield strength, or if it sags by more than span/150.
title: A steel beam in bending and deflection
problem:
  type: formula
  constants: {span: 6, modulus: 9.0e-4, inertia: 1.4e-4}     # m, m^3, m^4
  variables:
    strength: {law: lognormal, mean: 3.0e8, sd: 2.1e7}       # Pa
    stiffness: {law: lognormal, mean: 2.1e11, sd: 1.0e10}    # Pa
    dead: {law: normal, mean: 12000, sd: 1200}               # N/m
    live: {law: gumbel, mean: 12000, sd: 3000}               # N/m
  let:
    stress: (dead + live) * span^2 / (8 * modulus)
    sag: 5 * (dead + live) * span^4 / (384 * stiffness * inertia)
  events: [stress > strength, sag > span / 150]
target: W > 0
sweep: {problem.constants.span: [6, 8]}
rank-components: true
seed: 1
