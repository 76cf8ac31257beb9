import assert from 'node:assert/strict'
import { test } from 'node:test'
import { gatewayUrl, looksLikeIpfsLocation, parseIpfsLocation } from './location.js'

const CID = 'bafybeih7e5dmkyk25up5vxug4q3hrg2fxbzf23dfrac2fns5h7z4aa7ioi'
const V0 = 'QmUNLLsPACCz1vLxQVkXqqLX5R1X345qqfHbsf67hvA3Nn'

test('every usual spelling of a location gives the ipfs:// form, with its slash', () => {
  const spellings = [
    CID,
    ` "${CID}/" `,
    CID.toUpperCase(),
    `ipfs://${CID}`,
    `IPFS://${CID}//`,
    `ipfs://ipfs/${CID}`,
    `/ipfs/${CID}`,
    `dweb:/ipfs/${CID}/`,
    `https://gateway.example/ipfs/${CID}?key=1#top`,
    `gateway.example/ipfs/${CID}/`,
    `http://127.0.0.1:8080/ipfs/${CID}/1.json`,
    `https://${CID}.ipfs.gateway.example/`,
    `https://team.ipfs.gateway.example/ipfs/${CID}`,
    `ipfs://${CID}/{id}.json`,
  ]
  for (const spelling of spellings) assert.equal(parseIpfsLocation(spelling), `ipfs://${CID}/`, spelling)
  assert.equal(parseIpfsLocation(`${V0}/my set`), `ipfs://${V0}/my%20set/`)
  assert.equal(parseIpfsLocation(`https://gateway.example/ipfs/${V0}/my%20set/`), `ipfs://${V0}/my%20set/`)
})

test('what is not a fixed IPFS location is refused, without repeating a key in it', () => {
  for (const text of ['', 'spring', CID.slice(0, -3), `ipfs://${CID}/../x`, 'https://example.org/metadata/']) {
    assert.throws(() => parseIpfsLocation(text), /is not an IPFS location/, text)
  }
  assert.throws(() => parseIpfsLocation('ipns://example.org/'), { hint: /can be pointed elsewhere/ })
  assert.throws(() => parseIpfsLocation('https://me:pass@example.org/x?key=1'), /"https:\/\/example.org\/x"/)
})

test('a mistyped CID counts as a location, and a path on disk does not', () => {
  assert.ok(looksLikeIpfsLocation(CID.slice(0, -3)))
  for (const path of ['spring', './ipfs/spring', '/srv/art/spring']) assert.ok(!looksLikeIpfsLocation(path))
})

test('only an ipfs:// link gets a gateway URL, and it stays under /ipfs/ on that gateway', () => {
  for (const gateway of ['https://g.example', 'https://g.example/', 'https://g.example/ipfs/']) {
    assert.equal(gatewayUrl(gateway, `ipfs://${CID}/1.png`), `https://g.example/ipfs/${CID}/1.png`)
  }
  assert.equal(gatewayUrl('https://g.example?key=1', `ipfs://${CID}`), `https://g.example/ipfs/${CID}?key=1`)
  for (const link of ['javascript:alert(1)', 'https://other.example/1.png', `ipfs://${CID}/%2e%2e/%2e%2e/api`]) {
    assert.equal(gatewayUrl('https://g.example', link), undefined)
  }
})
