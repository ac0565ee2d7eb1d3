# Run it with --allow-programs. The units are N and mm.
title: A cantilever, solved by another program
problem:
  type: formula
  variables:
    load: {law: gumbel, mean: 5000, sd: 600}
    width: {law: normal, mean: 50, sd: 1}
    depth: {law: normal, mean: 100, sd: 2}
    stiffness: {law: lognormal, mean: 210000, sd: 10000}
    strength: {law: lognormal, mean: 300, sd: 25}
  program:
    command: [python3, costly-beam.py]
    inputs: [load, width, depth, stiffness]
    outputs: [stress, deflection]
  events: [stress > strength, deflection > 40]
calls: 500
design-points: true
seed: 1
