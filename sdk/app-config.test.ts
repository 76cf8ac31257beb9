import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parseAppConfig } from './app-config.js'

test('a config from a later release is named as such, whatever else it holds', () => {
  assert.throws(() => parseAppConfig({ version: 2 }), { message: /config.json has format version 2/, hint: /Update/ })
})
