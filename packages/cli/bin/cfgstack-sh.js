#!/usr/bin/env sh
// 2>/dev/null; exec node -- "$0" "$@"
// The line above is all that sh runs, and a comment to Node. It does the work of the first line of cfgstack.js where
// `env` has no -S, as on Alpine. It cannot replace that line: npm's launcher on Windows would look for sh.
import '../dist/main.js';
