// Package profile learns how a component is used from event logs, and predicts its reliability under that use. The
// method is that of Cheung's dissertation (University of Southern California, 2011), chapter 5.
//
// [Learn] fits a hidden Markov model by the Baum-Welch algorithm with scaling (Rabiner, "A tutorial on hidden Markov
// models and selected applications in speech recognition"). Events label arcs, an arc may be silent, and its
// probability is the product of those of its outcomes, which several arcs may share. Silent arcs S are summed out
// exactly, as I + S + S² + …. With expected counts n, a prior p and its weight w, a step sets each branch of a decision
// to (n + wp) / (Σn + w). Restarts that are equally likely but disagree show what the log leaves open.
//
// [Model.Predict] joins a profile q with failure probabilities f and recovery probabilities r in a discrete-time
// chain: P(i,k) = q(i,k) (1 - Σf(i,·)), P(i,d) = f(i,d) and P(d,k) = r(d,k). The reliability is the long-run share of
// steps, not of time, that are spent outside the failure states d.
package profile
