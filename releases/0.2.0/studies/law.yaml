problem: {type: birthday, types: 30, draws: 12, quotas: 2}
target: [law of W up to 5, mean of W, quantile 99% of W, shortfall 99% of W]
estimators: [raw, cbse, auto, exact]
runs: 4096
seed: 1
