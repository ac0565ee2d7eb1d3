# An insurer starts with a capital of 60, and earns 2.5 a day in premiums. Claims
# come once a day on average. Is the capital gone within a year?
title: An insurer's ruin
problem:
  type: process
  state: {paid: 0}
  variables:
    claim: {law: gamma, shape: 2, scale: 0.75}
  transitions:
    - {name: claim, rate: 1, set: {paid: paid + claim}}
  events: paid > 60 + 2.5 * time
  horizon: 365
precision: 10%
seed: 1
