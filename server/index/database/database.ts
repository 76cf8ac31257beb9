import type { Hex } from 'viem'
import type { Job } from '../job.js'

/** Runs a statement, in which `index.` stands for the index's schema. Values are text, numbers, or arrays of those. */
export type Query = <Row>(text: string, values?: unknown[]) => Promise<Row[]>

/** A block that is at least as late as any that Ponder has taken for final. */
export interface Anchor {
  block: number
  hash: Hex
}

/** The right to write the index, which one server has at a time. */
export interface Lead {
  /** Settles if the right is taken away. */
  lost: Promise<void>
  readAnchor(): Promise<Anchor | undefined>
  /** An index without an anchor is wiped before Ponder starts. */
  writeAnchor(anchor: Anchor | undefined): Promise<void>
  /** Removes the index, and Ponder's copy of the chain. */
  wipe(): Promise<void>
  /** Readies the tables that Ponder has just opened. `ponder` runs a statement in its process. */
  prepare(ponder: Query): Promise<void>
  /** Keeps the planner's statistics fresh, and frees dead rows where the database does not. */
  tidy(): Promise<void>
  release(): Promise<void>
}

/** Where the index is kept. */
export interface Database {
  schema: string
  forPonder: Job['database']
  query: Query
  /** Nothing while another server leads. */
  tryToLead(): Promise<Lead | undefined>
  close(): Promise<void>
}

/** A statement with its schema's real name. */
export function inSchema(schema: string, text: string): string {
  return text.replace(/\bindex\./g, `${schema}.`)
}
