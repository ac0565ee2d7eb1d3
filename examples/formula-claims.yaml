title: A year of claims
# A random number of claims, whose rate is itself uncertain, with heavy-tailed sizes.
problem:
  type: formula
  variables:
    rate: {law: gamma, mean: 8, sd: 1.5}
    claims: {law: poisson, mean: rate}
    size: {law: lognormal, mean: 10, sd: 15, count: claims}
  let: {total: sum(size)}
target: [quantile 99.5% of total, shortfall 99.5% of total]
precision: 2%
