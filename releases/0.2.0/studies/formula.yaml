problem:
  type: formula
  variables:
    strength: {law: lognormal, mean: 300, sd: 25}
    load: {law: gumbel, mean: 100, sd: 12}
  events: load > strength
estimators: [auto, raw]
rank-components: true
runs: 4096
seed: 1
