import type { LogStore, LongScan, ScanSettings } from '../../sdk/chain/logs/scanner.js'
import { formatCount, formatNumber } from '../../sdk/format.js'
import { progress } from '../cli/output.js'
import { readCache, writeCache } from './cache.js'

function diskStore(say: (text: string) => void): LogStore {
  let warned = false
  return {
    get: (key) => readCache(`logs/${key}`),
    set(key, text) {
      const fault = writeCache(`logs/${key}`, text)
      if (fault && !warned) say(`Warning: logs are not being kept. ${fault} Set STOA_CACHE_DIR to another folder.`)
      warned ||= fault !== undefined
    },
  }
}

function describeLongScan({ blocks, span, requests, seconds }: LongScan): string {
  const minutes = Math.ceil(seconds / 60)
  const time = minutes < 120 ? formatCount(minutes, 'minute') : formatCount(Math.round(minutes / 60), 'hour')
  return [
    `The RPC gives the logs of ${formatCount(span, 'block')} at a time, so ${formatNumber(blocks)} blocks take about ${formatNumber(requests)} requests and ${time}.`,
    'What is read is kept, so you can stop, and a later run goes on from there. To save the wait:',
    '  - give --rpc-url a node that serves wider ranges;',
    "  - without a deployment record, make one, so that the scan starts at the diamond's first block:",
    '    `stoa status --diamond ADDRESS --save --from-block N`.',
  ].join('\n')
}

/** How the command keeps logs on disk, and tells of its scans. */
export function scanSettings(rpcUrls: readonly string[], say: (text: string) => void, quiet: boolean): ScanSettings {
  return {
    store: diskStore(say),
    progress: quiet ? undefined : () => progress('Blocks read'),
    onLongScan: (scan) => say(describeLongScan(scan)),
    source: rpcUrls.map((url) => new URL(url).host).join(),
  }
}
