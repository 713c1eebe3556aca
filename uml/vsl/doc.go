// Package vsl reads tagged values in the Value Specification Language of the OMG's "UML Profile for MARTE",
// annex B, in the forms that editors write and people type.
//
// [Parse] finds the structure of a value: tuples, choices and lists. The leaves stay text, since a tuple may hold
// prose that nobody needs to understand. [Value.Evaluate] turns a leaf, or a tuple such as (value=5,unit=ms), into
// a [Quantity] in seconds and bits, by this grammar:
//
//	sum     = product { ("+" | "-") product }
//	product = factor { ("*" | "/") factor }
//	factor  = power [ unit ]
//	power   = ("+" | "-") power | operand [ "^" power ]
//	operand = number | "$" name | "(" sum ")"
//	unit    = word | [ word ] ("/" | "per") word
//
// A unit scales a plain number. On an amount that already has that dimension it does nothing, so a parameter of
// 2min is 120 s wherever it is used. Whatever can be read in two ways is an error.
package vsl
