import assert from 'node:assert/strict'
import { test } from 'node:test'
import { getSafeHashes, hasKnownHashes } from './safe-hashes.js'

test('the hashes are those that pcaversaccio/safe-tx-hashes-util publishes for a real transaction', () => {
  const safe = '0x111CEEee040739fD91D29C34C33E6B3E112F2177'
  const data =
    '0x0d582f130000000000000000000000000c75fa5a5f1c0997e3eea425cfa13184ed0ec9e50000000000000000000000000000000000000000000000000000000000000003'
  assert.deepEqual(getSafeHashes({ chainId: 42161, safe, nonce: 234, to: safe, data }), {
    domainHash: '0x1cf7f9b1efe3bc47fe02fd27c649fea19e79d66040683a1c86c7490c80bf7291',
    messageHash: '0xd9109ea63c50ecd3b80b6b27ed5c5a9fd3d546c2169dfb69bfa7ba24cd14c7a5',
    safeTxHash: '0x0cb7250b8becd7069223c54e2839feaed4cee156363fbfe5dd0a48e75c4e25b3',
  })
})

test('Safes before 1.3.0 are known to hash otherwise', () => {
  assert.deepEqual(['1.1.1', '1.2.0', '1.3.0', '1.10.0'].map(hasKnownHashes), [false, false, true, true])
})
