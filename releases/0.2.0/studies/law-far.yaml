problem:
  type: formula
  variables: {x: {law: exponential, mean: 1, count: 4}}
  let: {total: sum(x)}
  events: total > 20
target: [quantile 99.999% of total, total > 20]
estimators: [splitting, importance]
runs: 512
seed: 1
