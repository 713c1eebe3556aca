// Package shard divides a long run among processes: it holds the file that each leaves, the checks that a set of such
// files is one whole run, and the Slurm scripts that start them.
//
// A shard file has four lines: "cebam shard 1", the [Header] in JSON, the result in JSON, and the SHA-256 of those
// three in hexadecimal.
package shard
