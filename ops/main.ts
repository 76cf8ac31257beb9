#!/usr/bin/env node
import { reportFailure } from './cli/failure.js'
import { createProgram } from './commands/program.js'

try {
  await createProgram().parseAsync()
} catch (error) {
  reportFailure(error, process.argv.includes('--debug'))
  process.exitCode = 1
}
