import assert from 'node:assert/strict'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { it } from 'node:test'
import { tempFolder } from '../../../testing/stoa.js'
import { getCompiled, standardJson } from '../compiled.js'
import { loadSolc } from './load.js'
import { readRemappings } from './remappings.js'

function project(files, folder = tempFolder()) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}
const own = (files) => readRemappings(project(files)).filter((line) => !line.endsWith('=@openzeppelin/'))

it('takes remappings.txt before foundry.toml, and both before lib/', () => {
  const remappings = own({
    'remappings.txt': '\ufeffa/=./src/a/\r\n\r\n# A comment\r\nb=src/b\r\nsrc/old:a/=src/older/\r\n',
    'foundry.toml': `[profile.default]\nlibs = ["deps"]\nremappings = [\n  "a/=no/", # "x/=y/" ]\n  'c/=src/c/',\n]\n[profile.ci]\nremappings = ["z/=no/"]`,
    'deps/c/src/C.sol': '',
    'deps/d/src/D.sol': '',
    'deps/e/contracts/E.sol': '',
    'deps/e/specs/S.sol': '',
    'deps/g/contracts/G.sol': '',
    'deps/g/test/G.t.sol': '',
    'deps/e/remappings.txt': '@e/=contracts/',
    'deps/e/lib/f/F.sol': '',
  })
  assert.deepEqual(remappings, [
    ':a/=src/a/',
    ':b/=src/b/',
    'src/old:a/=src/older/',
    ':c/=src/c/',
    ':d/=deps/d/src/',
    ':e/=deps/e/',
    ':g/=deps/g/contracts/',
    ':@e/=deps/e/contracts/',
    ':f/=deps/e/lib/f/',
  ])
})

it("leaves this package and the project's own folders where they are", () => {
  const lines = 'stoa-seasons/=lib/stoa/\nstoa/=node_modules/stoa-seasons/src/\n@a/=node_modules/@a/'
  assert.deepEqual(own({ 'remappings.txt': lines, 'lib/facets/A.sol': '', 'facets/B.sol': '' }), [
    ':stoa/=stoa-seasons/src/',
  ])
})

it('names a line that is no remapping', () => {
  assert.throws(() => own({ 'remappings.txt': 'rewards/ src/' }), /remappings.txt has the remapping "rewards\/ src\/"/)
})

it('compiles through them, keeps our OpenZeppelin for our sources, and compiles again when they change', () => {
  const answer = (value) => `library Answer { uint256 internal constant VALUE = ${value}; }`
  const remap = (to) => ({ 'remappings.txt': `rewards/=${to}/\n@openzeppelin/contracts/=lib/oz/contracts/` })
  const folder = project({
    ...remap('src'),
    'src/Answer.sol': answer(7),
    'other/Answer.sol': answer(8),
    'lib/oz/contracts/Theirs.sol': `library Theirs { struct L { uint256 a; }
      function state() internal pure returns (L storage s) { bytes32 p = keccak256("theirs"); assembly { s.slot := p } } }`,
    'src/F.sol': `import "rewards/Answer.sol"; import "@openzeppelin/contracts/Theirs.sol";
      import {LibCut} from "stoa-seasons/src/libraries/LibCut.sol";
      contract F { function f() external { Theirs.state().a = Answer.VALUE; } }`,
  })
  const build = () => getCompiled([{ source: 'src/F.sol', name: 'F' }], folder)[0]
  const first = build()
  assert.deepEqual(first.storage.faults, [])
  assert.equal(first.storage.namespaces.at(-1).location, 'erc8042:theirs')

  const solc = loadSolc()
  const { contracts } = JSON.parse(solc.compile(JSON.stringify(standardJson(first, folder))))
  assert.equal(`0x${contracts['src/F.sol'].F.evm.bytecode.object}`, first.bytecode)
  project(remap('other'), folder)
  assert.notEqual(build().bytecode, first.bytecode)
})
