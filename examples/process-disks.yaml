# Fourteen disks hold data that any ten can restore. One disk is rebuilt at a
# time, in 50 hours on average. Times are in hours, and the horizon is ten years.
title: A 10 + 4 erasure code
problem:
  type: process
  state: {lost: 0}
  transitions:
    - {name: failure, rate: (14 - lost) / 100000, set: {lost: lost + 1}}
    - {name: rebuild, when: lost > 0, rate: 1/50, set: {lost: lost - 1}}
  events: lost > 4
  horizon: 87600
target: [W > 0, mean time to W > 0]
seed: 1
