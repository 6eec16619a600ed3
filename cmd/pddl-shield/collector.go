package main

import (
	"runtime"
	"runtime/debug"
)

// ballast is never touched, so it takes no memory, but the collector counts it as live.
var ballast []byte

// skipEarlyCollections spares a small heap the many cycles that are a tenth of a short run.
func skipEarlyCollections() {
	// Until the first cycle a higher percentage raises the threshold, so that the ballast does not start one.
	usual := debug.SetGCPercent(400)
	ballast = make([]byte, 8<<20)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	runtime.KeepAlive(ballast)
}
