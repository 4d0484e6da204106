// Package prose writes counts for people, the same on a terminal and on a page.
package prose
