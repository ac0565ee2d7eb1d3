title: Oil pipeline
problem:
  type: @key@
  stations: 20
  failure: 10%
  gap: 2
target: W > 0
estimators: [raw, conditioning, chen-stein, cbse, best-linear, post-stratification]
runs: 20_000
seed: 1
