// Package predict is the home of the companion methods, a package each. The main chain says whether a system survives
// until a time. These answer other questions, such as whether one request comes back right, from models of their own.
package predict
