problem: {type: coupon-collector, probabilities: [0.2, 0.3, 0.5], draws: 40, quotas: [5, 8, 15]}
target: "W in {0, 2}"
estimators: cbse
runs: 4096
seed: 1
