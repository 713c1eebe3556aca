// Package sm2srn derives a stochastic reward net from the woven state machines and the architecture of a model,
// by the rules of Alzahrani, "Automatic Derivation of Dependability and Fault Tolerance Analysis Models from
// Software Architecture", chapter 5 and section 8.4.1.
//
// Each instance is a subnet with one token that says where it is: in an activity, blocked on a call, at rest or in
// an erroneous state. A message takes the same way whatever its kind:
//
//	P_send -> t_outgoing -> P_sendRequest -> T_sendRequest -> P_mailBox -> t_incoming -> P_request
//
// Tokens carry no sender, so a synchronous request has places of its own for each caller, and the reply finds its
// way back. What takes no time is ordered by priority. Each annotated time or rate is a parameter of the net.
package sm2srn
