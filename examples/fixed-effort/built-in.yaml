# Run with: ./seldom run examples/fixed-effort/built-in.yaml --plugin examples/fixed-effort
title: A sum of four exponentials, by a plug-in's splitting
problem:
  type: formula
  variables: {x: {law: exponential, mean: 1, count: 4}}
  let: {total: sum(x)}
  events: total > 20
target: [W > 0, quantile 99.999% of total]
estimators: fixed-effort
precision: 2%
seed: 1
