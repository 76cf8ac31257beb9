import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { packageRoot } from '../package-root.js'
import { stoa } from '../testing/stoa.js'
import { createProgram } from './program.js'

function leaves(command, path = []) {
  if (command.commands.length === 0) return [{ name: path.join(' '), command }]
  return command.commands.flatMap((child) => leaves(child, [...path, child.name()]))
}

test('the command reference has every command and every flag, and no flag that is gone', () => {
  const reference = readFileSync(join(packageRoot, 'docs/commands.md'), 'utf8')
  const flagsIn = (text) => text.match(/--[a-z][a-z-]+/g) ?? []
  const shared = flagsIn(reference.split('\n## ')[1])
  const rows = reference.split('\n').filter((line) => line.startsWith('| `'))
  const rowOf = (name) => rows.findLast((line) => new RegExp(`^\\| (\`[^\`]+\`, )*\`${name}[ \`]`).test(line))
  for (const { name, command } of leaves(createProgram())) {
    assert.ok(rowOf(name), `${name} is not in the reference`)
    const like = /Those of `([a-z ]+)`/.exec(rowOf(name))?.[1]
    const row = rowOf(like ?? name)
    const real = command.options.filter((option) => !option.hidden).map((option) => option.long)
    const own = (flags) => flags.filter((flag) => !shared.includes(flag)).sort()
    assert.deepEqual(own(flagsIn(row)), own(real), name)
  }
})

test("every command's help has an example of it", () => {
  for (const { name, command } of leaves(createProgram())) {
    let help = ''
    command
      .configureOutput({
        writeOut: (text) => {
          help += text
        },
      })
      .outputHelp()
    assert.match(help, new RegExp(`Examples:[\\s\\S]*stoa ${name}`))
  }
})

test('help loads no package but commander', async () => {
  const hook = `export function resolve(name, context, next) {
    if (!/^(\\.|node:|file:|commander$)/.test(name) || name.includes('viem')) throw new Error('loaded ' + name)
    return next(name, context)
  }`
  const dataUrl = (code) => `data:text/javascript,${encodeURIComponent(code)}`
  const register = `import { register } from 'node:module'; register(${JSON.stringify(dataUrl(hook))})`
  const env = { NODE_OPTIONS: `--import=${dataUrl(register)}` }

  const { code, stderr } = await stoa(['--help'], { env })
  assert.equal(code, 0, stderr)
  assert.match((await stoa(['season', 'list'], { env })).stderr, /loaded (.*viem|zod)/)
})
