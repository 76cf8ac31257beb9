import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parseTokenMetadata } from './token.js'

const image = 'ipfs://bafybeih7e5dmkyk25up5vxug4q3hrg2fxbzf23dfrac2fns5h7z4aa7ioi/1.png'

test('a token that keeps to the standard comes through whole', () => {
  const attributes = [{ value: 'Calm' }, { trait_type: 'Days', value: 7, display_type: 'number', max_value: 30 }]
  const json = { name: 'Dawn', image, external_url: 'https://stoa.example/1', background_color: 'A0b1c2', attributes }
  assert.deepEqual(parseTokenMetadata(json, '1.json'), { token: json, problems: [] })
})

test('each field that breaks the standard is named and left out, and the others stay', () => {
  const json = {
    name: 7,
    description: 'Stays',
    image: 'https://gateway.example/ipfs/x/1.png',
    external_url: 'javascript:alert(1)',
    background_color: '#ffffff',
    attributes: [
      { trait_type: 'Mood' },
      { value: 'x', display_type: 'date' },
      { value: 9, max_value: 5 },
      { value: 1 },
    ],
  }
  const { token, problems } = parseTokenMetadata(json, '1.json')
  assert.deepEqual(token, { description: 'Stays', attributes: [{ value: 1 }] })
  assert.deepEqual(
    problems.map(({ column }) => column),
    ['name', 'image', 'external_url', 'background_color', ...[0, 1, 2].map((index) => `attributes[${index}].value`)],
  )
})

test('JSON of the wrong shape is a problem, not a crash', () => {
  for (const json of [null, [], 'text', {}, { image, attributes: {} }, { image, attributes: [null] }]) {
    assert.equal(parseTokenMetadata(json, '1.json').problems.length, 1)
  }
})
