// Package userinput holds what the command line and the API's forms read alike,
// so that a flag and the field of the same name give the same job.
package userinput
