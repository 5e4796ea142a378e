#!/usr/bin/env node
import { runCommand } from '../dist/command.js';

process.exitCode = await runCommand(process.argv.slice(2), console);
