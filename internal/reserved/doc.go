// Package reserved holds the names that one stage leaves in a model for a later one. No modeller writes them.
package reserved
