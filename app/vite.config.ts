import { readdirSync, readFileSync } from 'node:fs'
import react from '@vitejs/plugin-react'
import { type Abi, toFunctionSelector, toFunctionSignature } from 'viem'
import { defineConfig } from 'vite'

function readJson<Value>(path: string): Value {
  return JSON.parse(readFileSync(new URL(`../${path}`, import.meta.url), 'utf8'))
}

/** The chain knows only selectors. Their names come from the facets of this release. */
function describeFacets(manifest: string, module?: string): unknown[] {
  return readJson<{ facets: string[] }>(manifest).facets.map((file) => {
    const name = file.replace(/\.sol$/, '')
    const functions = readJson<{ abi: Abi }>(`dist/contracts/${name}.json`)
      .abi.filter((item) => item.type === 'function')
      .map((item) => [toFunctionSelector(item), toFunctionSignature(item)])
    return { name, module, functions: Object.fromEntries(functions) }
  })
}

const knownFacets = readdirSync(new URL('../src/modules', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name }) => describeFacets(`src/modules/${name}/module.json`, name))
  .concat(describeFacets('diamond.json'))

export default defineConfig({
  // Relative links, so that the site works from any folder of any host.
  base: './',
  plugins: [react()],
  define: { KNOWN_FACETS: knownFacets },
  build: { outDir: '../dist/app', emptyOutDir: true, chunkSizeWarningLimit: 1000 },
})
