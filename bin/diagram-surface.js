#!/usr/bin/env node
import '../dist/modules/cli/main.js';
