# Ross's Example 3: the chance that 0000011111 is absent from 5,009 values of a
# two-state chain, for four chains. chen-stein does well on all of them; cbse is
# worse than raw on the first and third, where more than two matches are expected.
title: "Ross, Example 3: a pattern in Markov data"
problem:
  type: pattern
  alphabet: [0, 1]
  transitions: [[0.3, 0.7], [0.2, 0.8]]
  length: 5009
  patterns: [0000011111]
cases:
  first: {reference: 0.0747681349}
  second: {problem.transitions: [[0.3, 0.7], [0.8, 0.2]], reference: 0.976097234}
  third: {problem.transitions: [[0.5, 0.5], [0.6, 0.4]], reference: 0.111824644}
  fourth: {problem.transitions: [[0.5, 0.5], [0.8, 0.2]], reference: 0.857366317}
target: W = 0
estimators: [raw, cbse, chen-stein, best-linear]
runs: 10000
seed: 1
