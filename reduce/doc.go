// Package reduce shrinks a derived net by replacing each service path with one exponential step.
//
// The rules and the auxiliary models are those of N. Alzahrani, "Automatic Derivation of Dependability and Fault
// Tolerance Analysis Models from Software Architecture", chapter 9. A subnet is what an instance does from the start
// of a local activity until it next deals with anything outside itself. If it lasts D on average and ends by exit i
// with probability p_i, it becomes its first place and one transition per exit, of rate s p_i / D.
//
// With the speed s = 1 that is delay equivalence. But one exponential step varies more than the steps it stands for,
// so queues grow, a closed workload slows down, and fewer requests meet a fault. Each instance's speed is therefore
// tuned until it does as much work per second in the approximate model as in its auxiliary model, where it is whole
// and all others are reduced. With x = ln s, g the logarithm of the ratio of those two work rates, and e the
// elasticity of the first in s, the fixed point is e g = λ x. The small λ keeps s at 1 where speed has no effect on
// throughput, as under an open workload. Tuning is done in the long run of normal behaviour, with no faults.
package reduce
