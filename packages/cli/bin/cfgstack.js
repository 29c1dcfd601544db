#!/usr/bin/env -S node --
// Without the `--`, Node takes our --env-file for its own: it exits if the file is absent, and obeys its NODE_OPTIONS.
import '../dist/main.js';
