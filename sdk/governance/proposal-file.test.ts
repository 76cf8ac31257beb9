import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createProposalFile, parseProposalFile, proposalChecksum } from './proposal-file.js'

const safe = '0x111CEEee040739fD91D29C34C33E6B3E112F2177'
const to = '0x0000000000000000000000000000000000000001'
const file = createProposalFile({ chainId: 10, safe, nonce: 7, name: 'Pause.', to, data: '0x1234' })
const withCall = (fields) => ({ ...file, transactions: [{ ...file.transactions[0], ...fields }] })

test("the checksum is the Transaction Builder's", () => {
  const known = {
    version: '1.0',
    chainId: '1',
    createdAt: 0,
    meta: { name: 'x' },
    transactions: [{ to, value: '0', data: '0x1234' }],
  }
  assert.equal(proposalChecksum(known), '0xd521c16c2082a0eabc51185c29f85189f289ef805ce88331d00c4a0548f23b82')
})

test('a file reads back, from its value or its text', () => {
  for (const content of [file, `\ufeff${JSON.stringify(file)}`]) {
    const { chainId, safe: named, nonce, checksum, calls } = parseProposalFile(content)
    assert.deepEqual([chainId, named, nonce, checksum], [10, safe, 7, 'valid'])
    assert.deepEqual(calls, [{ to, value: 0n, data: '0x1234', operation: 0, namesMethod: false }])
  }
})

test('any edit but a new name breaks the checksum', () => {
  assert.equal(parseProposalFile({ ...file, meta: { ...file.meta, name: 'Other' } }).checksum, 'valid')
  for (const edited of [{ ...file, chainId: '1' }, withCall({ data: '0x1235' }), withCall({ operation: 1 })]) {
    assert.equal(parseProposalFile(edited).checksum, 'wrong')
  }
  assert.equal(parseProposalFile({ ...file, meta: { name: 'x' } }).checksum, 'missing')
})

test("a plain transfer as Safe's web app exports it is read", () => {
  const exported = withCall({ value: '5', data: null, contractMethod: null, contractInputsValues: null })
  assert.deepEqual(parseProposalFile(exported).calls, [{ to, value: 5n, data: '0x', operation: 0, namesMethod: false }])
})

test('what cannot be read with certainty is refused, with the cause', () => {
  for (const [content, message] of [
    ['{', /not valid JSON/],
    [null, /its content is missing/],
    [{ ...file, version: '2.0' }, /format version "2.0"/],
    [{ ...file, transactions: [] }, /holds no call/],
    [withCall({ to: '0x12' }), /"transactions.0.to" is not an address/],
    [withCall({ data: '0x123' }), /"transactions.0.data" is not hex/],
    [withCall({ value: 1e30 }), /"transactions.0.value" is not a whole number/],
    [withCall({ value: '0.5' }), /"transactions.0.value" is not a whole number/],
    [withCall({ data: null, contractMethod: { name: 'pause' } }), /names a function but has no "data"/],
  ]) {
    assert.throws(() => parseProposalFile(content), message)
  }
})
