problem: {type: pattern, fit: {file: pattern-dna.fa, order: 1}, length: 300, patterns: [GCCNNGGC, RCGTY], both-strands: true}
target: W = 0
estimators: [chen-stein, exact]
runs: 4096
seed: 1
