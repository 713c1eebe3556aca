// Package series reads the lists and ranges that flags take, such as 1h,8h and 1h..24h/1h.
package series
