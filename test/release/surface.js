// The names that programs rely on, read from a built package.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import ts from 'typescript'

const load = (root, file) => import(pathToFileURL(join(root, file)).href)

/** The names that a statement exports. */
function exportedBy({ exportClause, modifiers = [], name, declarationList }) {
  if (exportClause) return exportClause.elements.map((element) => element.name.text)
  if (!modifiers.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return []
  return declarationList?.declarations.map((declaration) => declaration.name.text) ?? [name.text]
}

/** Each export of an entry point, such as `sdk/index`, and each member of the interfaces that it declares. */
async function exportsOf(root, entry) {
  const values = Object.keys(await load(root, `dist/${entry}.js`))
  const text = readFileSync(join(root, `${entry}.ts`), 'utf8')
  return ts
    .createSourceFile('entry.ts', text, ts.ScriptTarget.Latest)
    .statements.flatMap((statement) =>
      exportedBy(statement).flatMap((name) => [
        `${values.includes(name) ? 'value' : 'type'} ${name}`,
        ...(ts.isInterfaceDeclaration(statement) ? statement.members.map((one) => `${name}.${one.name.text}`) : []),
      ]),
    )
}

/** The methods of the SDK's clients for a server. */
async function clientMethods(root) {
  const sdk = await load(root, 'dist/sdk/index.js')
  return ['serverClient', 'rewardsClient'].flatMap((name) =>
    Object.keys(sdk[name]({ url: 'https://example.org', apiKey: 'unused' })).map((method) => `${name}().${method}`),
  )
}

/** A command's own line, and one for each argument, flag, choice and variable. */
function commandLines(command, path) {
  const lines = [
    ...command.registeredArguments.map(({ variadic }, index) => `argument ${index + 1}${variadic ? '…' : ''}`),
    ...command.options.flatMap(({ short, long, required, envVar, argChoices = [] }) => [
      ...[short, long].filter(Boolean).map((flag) => (required ? `${flag} VALUE` : flag)),
      ...argChoices.map((choice) => `${long} ${choice}`),
      ...(envVar ? [`$${envVar}`] : []),
    ]),
  ]
  const below = command.commands.flatMap((child) => commandLines(child, `${path} ${child.name()}`))
  return [path, ...lines.map((line) => `${path} ${line}`), ...below]
}

/** Each file's import path, with each name that it declares at its top level. */
function solidityImports(root) {
  const files = readdirSync(join(root, 'src'), { recursive: true }).filter((file) => file.endsWith('.sol'))
  const declared = /^(?:(?:abstract )?contract|interface|library|struct|enum|error|type|function|\w+ constant) (\w+)/gm
  return files.flatMap((file) =>
    [...readFileSync(join(root, 'src', file), 'utf8').matchAll(declared)].map(
      ([, name]) => `import {${name}} from "stoa-seasons/src/${file}"`,
    ),
  )
}

/** What the package at `root` offers, as sorted lines. */
export async function surfaceOf(root) {
  const { exports, bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const { createProgram } = await load(root, 'dist/ops/commands/program.js')
  return {
    package: [...Object.keys(exports), ...Object.keys(bin)].sort(),
    schemas: readdirSync(join(root, 'schemas')).sort(),
    sdk: [...(await exportsOf(root, 'sdk/index')), ...(await clientMethods(root))].sort(),
    runbook: (await exportsOf(root, 'ops/scripts/runbook')).sort(),
    commands: commandLines(createProgram(), 'stoa').sort(),
    solidity: solidityImports(root).sort(),
  }
}
