// Package predict is the home of the companion methods, a package each. The main chain says whether a system survives
// until a time. These answer other questions, such as whether one request comes back right, from models of their own.
//
// The methods that have a file format are used alike: Read(file, data, ReadOptions) gives a Model, whose
// Predict(ctx, Options) gives a Result, and Schema describes the file. The Read of package profile also takes a context,
// since it may learn from a log.
package predict
