import { type Command, Option } from 'commander'

/** Which server to ask. */
export interface ServerFlag {
  server?: string | undefined
}

/** Adds {@link ServerFlag} to a command. */
export function withServerOption(command: Command): Command {
  return command.addOption(new Option('--server <url>', 'a server that `stoa serve` runs').env('STOA_SERVER_URL'))
}
