package cdcl

var RandomClauses, Pigeonholes = randomClauses, pigeonholes
