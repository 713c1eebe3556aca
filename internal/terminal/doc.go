// Package terminal shows progress and diagnostics to a person, and stays plain when the output is not a terminal.
package terminal
