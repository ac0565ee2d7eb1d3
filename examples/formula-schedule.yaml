# Building a footbridge, in working days. The deck is made off site while the
# permit is obtained and the piers are built; bad weather slows both outdoor
# tasks. How likely is it that the day of the opening is missed?
title: A project that runs late
problem:
  type: formula
  constants: {opening: 200}
  variables:
    design: {law: triangular, min: 20, mode: 25, max: 40}
    permit: {law: lognormal, mean: 20, sd: 8}
    piers: {law: gamma, shape: 25, scale: 1.6}
    deck: {law: lognormal, mean: 55, sd: 12}
    lifting: {law: normal, mean: 15, sd: 4, min: 8}
    rejected: {law: bernoulli, probability: 2%}
  correlation: [[piers, lifting, 0.5]]
  let:
    site: permit + piers
    works: deck + if(rejected, 20, 0)
    finish: design + max(site, works) + lifting
  events: [finish > opening]
target: W > 0
sweep: {problem.constants.opening: [120, 160, 200]}
seed: 1
