// Package rig holds what the tests of the image, the manifests and the archives share.
package rig
