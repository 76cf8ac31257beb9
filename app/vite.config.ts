import { readFileSync } from 'node:fs'
import react from '@vitejs/plugin-react'
import { type Abi, toFunctionSelector, toFunctionSignature } from 'viem'
import { defineConfig } from 'vite'

function readJson<Value>(path: string): Value {
  return JSON.parse(readFileSync(new URL(`../${path}`, import.meta.url), 'utf8'))
}

/** The chain knows only selectors. Their names come from the facets of this release. */
const knownFunctions = readJson<{ facets: string[] }>('diamond.json').facets.flatMap((facet) =>
  readJson<{ abi: Abi }>(`dist/contracts/${facet}.json`)
    .abi.filter((item) => item.type === 'function')
    .map((item) => [toFunctionSelector(item), { facet, signature: toFunctionSignature(item) }]),
)

export default defineConfig({
  // Relative links, so that the site works from any folder of any host.
  base: './',
  plugins: [react()],
  define: { KNOWN_FUNCTIONS: Object.fromEntries(knownFunctions) },
  build: { outDir: '../dist/app', emptyOutDir: true, chunkSizeWarningLimit: 1000 },
})
