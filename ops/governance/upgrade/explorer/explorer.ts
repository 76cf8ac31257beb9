import type { Address, Hex } from 'viem'

/** All that an explorer needs to verify one contract. */
export interface Submission {
  address: Address
  /** `path/File.sol:Name` */
  contract: string
  /** `v0.8.39+commit.…` */
  compilerVersion: string
  /** solc's standard JSON. */
  input: object
  /** Null where they cannot be found. */
  constructorArguments: Hex | null
}

/** What an explorer said of one contract. */
export interface Verdict {
  status: 'verified' | 'already-verified' | 'pending' | 'failed'
  reason?: string
  /** What to ask about while it is pending. Without one, the contract is submitted again. */
  job?: string
}

/** A service that checks source against a chain's code, and publishes it. It throws for what no contract would pass. */
export interface Explorer {
  /** For messages. It holds no secret. */
  name: string
  isVerified(address: Address): Promise<boolean>
  submit(submission: Submission): Promise<Verdict>
  check(job: string): Promise<Verdict>
}
