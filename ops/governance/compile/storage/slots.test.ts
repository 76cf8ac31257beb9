import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { toFunctionSelector } from 'viem'
import { tempFolder } from '../../../testing/stoa.js'
import { compile } from '../solc/compile.js'
import { checkBuild, compareLayouts } from './check.js'
import { slotsOf } from './shape.js'
import { slotOf } from './slot.js'

// Each source has a contract `F`. Its first line is the pragma, and `LAYOUT` takes two more.
const oz = (path) => `import "@openzeppelin/contracts/${path}.sol";`
const solidstate = (path) => `import "@solidstate/contracts/${path}.sol";`
const layout = (location, fields = 'uint256 total;') =>
  `/// @custom:storage-location ${location}\nstruct L { ${fields} }\n`
const LAYOUT = layout('erc8042:t')
const AT = 'function at(bytes32 p) pure returns (L storage s) { assembly { s.slot := p } }'
const T = 'keccak256("t")'
const facet = (body, more = '') => `contract F { function f(bytes32 x) external { x; ${body} } ${more} }`
/** A facet that uses `L` at the slot which an expression gives. */
const at = (slot, { location = 'erc8042:t', before = '', body = '', more = '' } = {}) =>
  `${layout(location)}${AT} ${before} ${facet(`${body} at(${slot}).total++;`, more)}`
const erc7201 = (slot, options) => at(slot, { location: 'erc7201:example.tally', ...options })
const yul = (code, fields = 'mapping(uint256 => uint256) m; uint256[] list;') =>
  `${layout('erc8042:t', fields)}${AT} ${facet(`L storage s = at(${T}); assembly { ${code} }`)}`
const inheriting = (path, name, body) => `${path} contract F is ${name} { ${body} }`
const VIRTUAL = `abstract contract A { function slot() internal pure virtual returns (bytes32) { return ${T}; }
  function f() external { at(slot()).total++; } }`
const overriding = (slot) =>
  `${LAYOUT}${AT} ${VIRTUAL} contract F is A { function slot() internal pure override returns (bytes32) { return ${slot}; } }`

/** Each with the locations that must be recorded. */
const accepted = {
  parameter: [at(T), 'erc8042:t'],
  'returned constant': [
    at('slot()', { before: `bytes32 constant S = ${T}; function slot() pure returns (bytes32) { return S; }` }),
    'erc8042:t',
  ],
  'named return': [at('slot()', { before: `function slot() pure returns (bytes32 p) { p = ${T}; }` }), 'erc8042:t'],
  'local set later': [at('p', { body: `bytes32 p = x; p = ${T};` }), 'erc8042:t'],
  'packed id': [
    at('keccak256(abi.encodePacked("t", ID))', { location: 'erc8042:t.v1', before: 'string constant ID = ".v1";' }),
    'erc8042:t.v1',
  ],
  'named arguments': [
    at(`second({ b: ${T}, a: x })`, {
      before: 'function second(bytes32 a, bytes32 b) pure returns (bytes32) { a; return b; }',
    }),
    'erc8042:t',
  ],
  'value type': [at(`Slot.unwrap(Slot.wrap(${T}))`, { before: 'type Slot is bytes32;' }), 'erc8042:t'],
  super: [overriding('super.slot()'), 'erc8042:t'],
  'ERC-7201 written out': [
    erc7201('keccak256(abi.encode(uint256(keccak256(bytes("example.tally"))) - 1)) & ~bytes32(uint256(0xff))'),
    'erc7201:example.tally',
  ],
  'ERC-7201 built in': [erc7201('bytes32(erc7201("example.tally"))'), 'erc7201:example.tally'],
  'ERC-7201 by SlotDerivation': [
    erc7201('SlotDerivation.erc7201Slot("example.tally")', { before: oz('utils/SlotDerivation') }),
    'erc7201:example.tally',
  ],
  'ERC-1967': [at(`bytes32(uint256(${T}) - 1)`, { location: 'erc1967:t' }), 'erc1967:t'],
  'slot zero': [at('0', { location: 'slot:0' }), 'slot:0'],
  "a pointer's own word": [yul('sstore(s.slot, 1)', 'uint256 total;'), 'erc8042:t'],
  "a mapping's value": [yul('mstore(0, x) mstore(32, s.slot) sstore(keccak256(0, 64), 1)'), 'erc8042:t'],
  'a transient lock': [`bytes32 constant S = ${T}; ${facet('bytes32 p = S; assembly { tstore(p, 1) }')}`],
  'a library that is not called': [`${oz('utils/Address')} ${facet('Address.sendValue(payable(msg.sender), 1);')}`],
  "OpenZeppelin's Initializable": [
    inheriting(oz('proxy/utils/Initializable'), 'Initializable', 'function f() external initializer {}'),
    'erc7201:openzeppelin.storage.Initializable',
  ],
  "OpenZeppelin's ReentrancyGuard": [
    inheriting(oz('utils/ReentrancyGuard'), 'ReentrancyGuard', 'function f() external nonReentrant {}'),
    'slot:0x9b779b17422d0df92223018b32b4d1fa46e071723d6817e2486d003becc55f00',
  ],
  "OpenZeppelin's transient guard": [
    inheriting(
      oz('utils/ReentrancyGuardTransient'),
      'ReentrancyGuardTransient',
      'function f() external nonReentrant {}',
    ),
  ],
  "OpenZeppelin's Checkpoints and Arrays": [
    `${oz('utils/structs/Checkpoints')} ${oz('utils/Arrays')}\n${layout('erc8042:t', 'Checkpoints.Trace208 past; address[] list;')}${AT}
    ${facet(`Checkpoints.latest(at(${T}).past); Arrays.unsafeAccess(at(${T}).list, uint256(x)).value = msg.sender;`)}`,
    'erc8042:t',
  ],
  "Solidstate's storage libraries": [
    inheriting(
      solidstate('security/reentrancy_guard/ReentrancyGuard'),
      'ReentrancyGuard',
      'function f() external nonReentrant {}',
    ),
    'erc8042:solidstate.contracts.storage.ReentrancyGuard',
  ],
  "Solidstate's EnumerableSet": [
    `${solidstate('data/EnumerableSet')}\n${layout('erc8042:t', 'EnumerableSet.AddressSet all;')}${AT} ${facet(`EnumerableSet.toArray(at(${T}).all);`)}`,
    'erc8042:t',
  ],
}

const UNKNOWN = /\[unaccounted\] \d+.sol, line 4: at places L at a slot that cannot be worked out/
const WRONG = /\[wrong-slot\] L is annotated erc8042:t, but .* erc8042:u \(\d+.sol, line 4\)/
const RAW = /\[unaccounted\] \d+.sol, line \d: F.f reads or writes a slot that cannot be worked out/
const bare = (comment, slot = T, fields = 'uint256 total;') =>
  `${comment}\nstruct L { ${fields} }\n${AT} ${facet(`at(${slot}).total++;`)}`
const refused = {
  'no annotation': [
    bare(''),
    /\[unannotated\] L in \d+.sol is placed at a fixed slot, and has no annotation. Write .* erc8042:t .*line 3/,
  ],
  'no annotation, at slot zero': [bare('', '0'), /Write \/\/\/ @custom:storage-location slot:0x0 /],
  'an annotation in a block comment': [
    bare('/* é\n * @custom:storage-location erc8042:t */'),
    /\d+.sol, line 3: the annotation of L is in a plain comment. Start it with \/\/\/ or \/\*\*\./,
  ],
  'an annotation in a line comment': [
    bare('// @custom:storage-location erc8042:t'),
    /line 2: the annotation of L is in a plain comment/,
  ],
  'a formula that is not known': [
    at(T, { location: 'erc7021:t' }),
    /a formula that is not known. The code places it at erc8042:t/,
  ],
  'ERC-7201 without its mask': [
    erc7201('keccak256(abi.encode(uint256(keccak256("example.tally")) - 1))'),
    /\[wrong-slot\]/,
  ],
  'an id that is encoded, not packed': [at('keccak256(abi.encode("t"))'), /\[wrong-slot\]/],
  'a second caller with another slot': [at(T, { body: 'at(keccak256("u")).total++;' }), WRONG],
  'an override with another slot': [overriding('keccak256("u")'), WRONG],
  'a slot from the caller': [at('x'), UNKNOWN],
  'a slot set in a branch': [at('p', { body: `bytes32 p = ${T}; if (x != 0) p = x;` }), UNKNOWN],
  'a slot set later in a loop': [
    at(T, { body: `bytes32 p = ${T}; while (gasleft() > 1) { at(p).total++; p = x; }` }),
    UNKNOWN,
  ],
  'a slot set in assembly': [at('p', { body: `bytes32 p = ${T}; assembly { if x { p := x } }` }), UNKNOWN],
  'a slot set in a tuple': [at('p', { body: `bytes32 p = ${T}; (p, x) = (x, p);` }), UNKNOWN],
  'a slot cut short': [at(`bytes32(bytes4(${T}))`), UNKNOWN],
  'an early return': [
    at('slot(x)', { before: `function slot(bytes32 x) pure returns (bytes32) { if (x != 0) return x; return ${T}; }` }),
    UNKNOWN,
  ],
  'a function pointer': [at(T, { body: 'function(bytes32) pure returns (L storage) g = at; g(x).total++;' }), UNKNOWN],
  recursion: [
    at(T, { before: 'function r(bytes32 p) { at(p).total++; r(bytes32(uint256(p) + 1)); }', body: `r(${T});` }),
    UNKNOWN,
  ],
  'a modifier': [
    at(T, { more: 'modifier m(bytes32 p) { at(p).total++; _; } function g(bytes32 x) external m(x) {}' }),
    UNKNOWN,
  ],
  'a fallback': [at(T, { more: 'fallback() external { at(bytes32(msg.data)).total++; }' }), UNKNOWN],
  'a struct laid over another': [
    at(T, {
      before: 'struct M { uint128 a; uint128 b; }',
      body: `L storage s = at(${T}); M storage m; assembly { m.slot := s.slot } m.b++;`,
    }),
    /F.f places M on data of another type/,
  ],
  'a mapping at a slot': [
    facet(
      'g()[1]++;',
      `function g() private pure returns (mapping(uint256 => uint256) storage m) { bytes32 p = ${T}; assembly { m.slot := p } }`,
    ),
    /line 2: F.g uses erc8042:t, where it has no annotated struct/,
  ],
  'sstore at a constant': [facet(`bytes32 p = ${T};\nassembly { sstore(p, 1) }`), /line 3: F.f uses erc8042:t/],
  'sload past a pointer': [yul('pop(sload(add(s.slot, 1)))'), RAW],
  'sstore in a Yul function': [yul('function put(p) { sstore(p, 1) } put(x)'), RAW],
  'a hash of overwritten memory': [yul('mstore(32, s.slot) calldatacopy(0, 0, 64) sstore(keccak256(0, 64), 1)'), RAW],
  'a loop of assembly that reuses a name': [yul('{ let p := s.slot } for { let p := x } x {} { sstore(p, 1) }'), RAW],
  'an internal function in storage': [
    layout('erc8042:t', 'function() internal next;') + facet(''),
    /L .* stores an internal function/,
  ],
  'tstore at a small slot': [
    facet('assembly { tstore(0, 1) }'),
    /F.f uses transient storage that another facet may share/,
  ],
  StorageSlot: [
    `${oz('utils/StorageSlot')}\n${facet(`StorageSlot.getUint256Slot(${T}).value++;`)}`,
    /line 3: F.f, through StorageSlot.getUint256Slot \(@openzeppelin.*StorageSlot.sol, line \d+\), uses erc8042:t/,
  ],
  delegatecall: [facet('(bool ok,) = msg.sender.delegatecall(""); ok;'), /line 2: F.f makes a delegatecall/],
  "OpenZeppelin's Multicall": [
    inheriting(oz('utils/Multicall'), 'Multicall', ''),
    /LowLevelCall.sol, line \d+: LowLevelCall.\w+ makes a delegatecall/,
  ],
  'a linked library': [
    `library Lib { function g() external {} }\n${facet('Lib.g();')}`,
    /line 3: F.f makes a delegatecall/,
  ],
  'one slot under two formulas': [
    `/// @custom:storage-location slot:${slotOf('erc8042:t')}\nstruct M { bool on; }\n${at(T)}`,
    /\[namespace-duplicated\] M .* and L .* both claim/,
  ],
  'a struct that runs into the next': [
    `/// @custom:storage-location erc1967:t\nstruct M { uint256 a; bool b; }\n${at(T)}`,
    /\[namespace-duplicated\] M .* overlaps L/,
  ],
  "a package's slot under another struct": [
    `${solidstate('access/ownable/OwnableStorage')}\n${layout('erc8042:solidstate.contracts.storage.Ownable')}${facet('OwnableStorage.layout().owner = msg.sender;')}`,
    /\[namespace-duplicated\] L .* and OwnableStorage.Layout/,
  ],
}

const others = {
  varying: [bare('', 'x')],
  'varying, with a field inserted': [bare('', 'x', 'uint256 limit; uint256 total;')],
  callers: [
    `import "stoa-seasons/src/libraries/LibAccess.sol"; contract F { event E(address a); function a() external { emit E(msg.sender); }
    function b() external { LibAccess.enforceNotSeason(msg.sender); emit E(msg.sender); } function c() external {} }`,
  ],
}

const folder = tempFolder()
const sources = Object.entries({ ...accepted, ...refused, ...others })
for (const [index, [, [text]]] of sources.entries())
  writeFileSync(join(folder, `${index}.sol`), `pragma solidity ^0.8.30;\n${text}`)
const all = compile(
  sources.map((_, index) => ({ source: `${index}.sol`, name: 'F' })),
  folder,
)
const compiled = (name) => all[sources.findIndex(([one]) => one === name)]
const storage = { renamed: {}, shared: [], abandoned: [] }
const check = (name, vouched = {}) =>
  checkBuild({
    facets: [{ compiled: compiled(name) }],
    firstInit: {},
    modulesInit: {},
    moduleInits: [],
    config: { storage: { ...storage, vouched } },
  })

describe('a slot', () => {
  for (const [name, [, ...locations]] of Object.entries(accepted)) {
    it(`is followed through ${name}`, () => assert.deepEqual(Object.keys(check(name)), locations))
  }
  for (const [name, [, message]] of Object.entries(refused)) {
    it(`is refused for ${name}`, () => assert.throws(() => check(name), message))
  }

  it("is worked out as OpenZeppelin's constant and solc's own ERC-7201 are", () => {
    assert.equal(slotOf('erc7201:example.tally'), 0x0df1afd345db2998d6044247353c7382fc0530fc5c9a1545518e83b917232d00n)
    assert.ok(compiled('ERC-7201 built in').deployedBytecode.includes(slotOf('erc7201:example.tally').toString(16)))
  })

  it('is shared by small fields and elements', () => {
    const struct = (...types) => ({ struct: 'S', fields: types.map((type) => ({ name: 'x', type })) })
    assert.equal(slotsOf(struct('address', 'uint96', 'bool', struct('bool'), 'bytes4', 'string')), 5n)
    assert.equal(slotsOf({ element: 'uint64', length: '9' }), 3n)
  })
})

describe('vouching', () => {
  it('is offered by name, and covers that function or contract alone', () => {
    assert.throws(() => check('delegatecall'), { hint: /"vouched": \{ "F.f": "<why it is right>" \}/ })
    for (const name of ['F.f', 'F']) assert.deepEqual(check('delegatecall', { [name]: 'why' }), {})
    for (const name of ['F.g', 'F.', 'f']) assert.throws(() => check('delegatecall', { [name]: 'why' }), /delegatecall/)
  })

  it('does not cover a missing or a wrong annotation', () => {
    assert.throws(() => check('no annotation', { at: 'why' }), /\[unannotated\]/)
    assert.throws(() => check('an override with another slot', { at: 'why' }), /\[wrong-slot\]/)
  })

  it('keeps the layout of what is vouched for', () => {
    const [before, after] = ['varying', 'varying, with a field inserted'].map((name) => check(name, { at: 'why' }))
    assert.match(compareLayouts(before, after, storage).faults[0].message, /L.limit was inserted before total/)
    assert.deepEqual(Object.keys(check('StorageSlot', { 'F.f': 'why' })), ['erc8042:t'])
  })
})

it('finds the functions that go by msg.sender and know nothing of seasons', () => {
  assert.deepEqual(compiled('callers').blindToSeasons, [toFunctionSelector('a()')])
})
