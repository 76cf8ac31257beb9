import type { Command } from 'commander'
import { addCommand, lazyAction } from '../cli/command.js'

/** Adds `demo`. */
export function addDemo(stoa: Command): void {
  addCommand(stoa, 'demo [folder]', 'go from a folder of art to minted rewards, on a throwaway local chain', [
    'stoa demo',
    'stoa demo ~/art/spring',
  ]).action(lazyAction(async () => (await import('../local/demo/demo.js')).runDemo))
}
