// Strips types, for the build and as Node's module hooks. `npm run lint` checks them.
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { transformSync } from 'rolldown/utils'

/**
 * @param {string} file
 * @returns {{ code: string, map: object }}
 */
export function stripTypes(file) {
  const options = { sourcemap: true, tsconfig: false, typescript: { onlyRemoveTypeImports: true } }
  const { code, map = {}, errors } = transformSync(file, readFileSync(file, 'utf8'), options)
  if (errors[0]) throw errors[0]
  return { code, map }
}

/**
 * Sources import one another by the names that they have once built.
 * @type {import('node:module').ResolveHook}
 */
export function resolve(specifier, context, next) {
  if (!/^\..*\.js$/.test(specifier) || !context.parentURL?.startsWith('file:')) return next(specifier, context)
  const source = specifier.replace(/js$/, 'ts')
  return next(existsSync(new URL(source, context.parentURL)) ? source : specifier, context)
}

/** @type {import('node:module').LoadHook} */
export function load(url, context, next) {
  if (!url.endsWith('.ts')) return next(url, context)
  return { format: 'module', source: stripTypes(fileURLToPath(url)).code, shortCircuit: true }
}
