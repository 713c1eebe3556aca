// Cebam tells an architect how reliable a design is, from its UML model. Run "cebam help" for its commands.
package main
