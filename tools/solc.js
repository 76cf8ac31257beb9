#!/usr/bin/env node
// Lets forge use the `solc` npm package as if it were the native compiler.
import { createRequire } from 'node:module'
import { text } from 'node:stream/consumers'

const require = createRequire(import.meta.url)

if (process.argv.includes('--version')) {
  // Read from the manifest: loading the compiler takes a second, and forge asks on every run.
  const { version } = require('solc/package.json')
  console.log(`solc, the solidity compiler commandline interface\nVersion: ${version}`)
} else {
  process.stdout.write(require('solc').compile(await text(process.stdin)))
}
