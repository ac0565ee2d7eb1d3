title: How many days are shared among 50 birthdays
problem: {type: birthday, types: 365, draws: 50, quotas: 2}
target: [law of W up to 18, mean of W, quantile 99.9% of W, shortfall 99.9% of W]
precision: 5%
seed: 1
