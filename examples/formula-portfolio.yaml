# Vasicek's one-factor model of 40 made-up loans. A borrower defaults when its
# assets, which partly follow the economy, fall below a level set by its
# probability of default. T is the exposure in default, in millions.
title: Large losses in a credit portfolio
problem:
  type: formula
  constants:
    default: {file: formula-loans.csv, column: default}
    rho: 0.2
  variables:
    economy: {law: normal}
    own: {law: normal, count: length(default)}
  let:
    assets: sqrt(rho) * economy + sqrt(1 - rho) * own
  events: [assets < qnorm(default)]
  weights: {file: formula-loans.csv, column: exposure}
target: [T >= 20, T >= 60]
precision: 2%
seed: 1
