#!/usr/bin/env node
// Lets forge use the `solc` npm package as if it were the native compiler.
import { createRequire } from 'node:module'
import { text } from 'node:stream/consumers'

if (process.argv.includes('--version')) {
  // Read from the manifest: loading the compiler takes a second, and forge asks on every run.
  const { version } = createRequire(import.meta.url)('solc/package.json')
  console.log(`solc, the solidity compiler commandline interface\nVersion: ${version}`)
} else {
  await import('./register.js')
  const { loadSolc } = await import('../ops/governance/compile/solc/load.js')
  process.stdout.write(loadSolc().compile(await text(process.stdin)))
}
