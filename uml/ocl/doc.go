// Package ocl evaluates pointcuts: queries in the Object Constraint Language (Object Management Group, "Object
// Constraint Language", version 2.4) over the UML metamodel of one state machine.
//
// A name that the metamodel lacks is an error of [Parse], so a slip cannot hide behind an empty collection.
// The package departs from the standard in four ways. A property or operation of null is null, which an iterator
// counts as false. What the standard calls invalid is an error. Every collection is flat and keeps the order of
// the model. Operations are looked up on the value at hand, so a downcast may be left out.
package ocl
