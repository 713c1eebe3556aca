// Package docs holds the manual, and the tests that keep it in step with the product.
package docs
