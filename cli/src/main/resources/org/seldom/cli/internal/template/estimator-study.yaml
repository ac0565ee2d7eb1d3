title: Shared birthdays
problem:
  type: birthday
  types: 365
  draws: 10
cases:
  ten people: {}
  thirty people: {problem.draws: 30}
target: W > 0
estimators: [raw, @key@, cbse, exact]
runs: 2000
replications: 200
seed: 1
