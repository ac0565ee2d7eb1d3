problem: {type: queue, arrival-rate: 0.5, service-rate: 1, customers: 20, threshold: 4}
target: W >= 5
estimators: [post-stratification, exact]
runs: 4096
seed: 1
