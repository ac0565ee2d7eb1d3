problem: {type: paired-lifetimes, pairs: 5, beta: 1, gamma: 2, delta: 3, mission-time: 0.05}
target: W >= 4
estimators: [cbse, exact]
runs: 4096
seed: 1
