problem: {type: birthday, types: 365, draws: 20, quotas: 2}
target: 1 <= W <= 2
estimators: [raw, cbse]
sweep: {problem.draws: [20, 30]}
replications: 2
confidence: 90%
runs: 4096
seed: 1
