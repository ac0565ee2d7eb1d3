# Two servers in a row. Does the second one's queue reach 25 before the system
# is next empty? The second takes a fixed time, so this is no Markov chain.
#
#   seldom run examples/process-tandem.yaml --report report.html
title: Two queues in a row
problem:
  type: process
  state: {first: 1, second: 0}
  transitions:
    - {name: arrival, rate: 1, set: {first: first + 1}}
    - {name: handover, when: first > 0, rate: 4, set: {first: first - 1, second: second + 1}}
    - {name: departure, when: second > 0, after: 0.5, set: {second: second - 1}}
  events: second >= 25
  until: first + second = 0
precision: 10%
seed: 1
