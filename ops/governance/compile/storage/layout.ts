import * as z from 'zod/mini'
import type { StorageFault } from './faults.js'

/** A struct's field. */
export interface Field {
  name: string
  type: StoredType
}

/** A struct, under its full name, such as `LibSeasons.Layout`. */
export interface Struct {
  struct: string
  fields: Field[]
}

/** An enum, under its full name. */
export interface Enum {
  enum: string
  members: string[]
}

/** A type in storage. A string is a type without parts, such as `uint32`, or a {@link recursionTo}. */
export type StoredType =
  string | Struct | Enum | { key: StoredType; value: StoredType } | { element: StoredType; length?: string | undefined }

/** The struct at each storage location. A location is written as in its annotation: `erc8042:stoa.seasons`. */
export type Layout = Record<string, Struct>

/** A struct that carries `@custom:storage-location`, or that the code was seen to place without one. */
export interface Namespace {
  location: string
  /** The source file that declares it. */
  source: string
  root: Struct
}

/** What a contract's sources say of storage. */
export interface StorageFacts {
  namespaces: Namespace[]
  /** What is wrong whatever came before. */
  faults: StorageFault[]
}

/** Stands for a struct inside itself: the one that has the field, or the one so many levels further out. */
export function recursionTo(levels: number): string {
  return levels === 0 ? 'recursive' : `recursive^${levels}`
}

/** A location without its formula: `stoa.seasons`. */
export function namespaceId(location: string): string {
  return location.slice(location.indexOf(':') + 1)
}

/** The layout of some namespaces. Of two structs at one location, the one with more fields stands for both. */
export function layoutOf(namespaces: readonly Namespace[]): Layout {
  const sorted = namespaces.toSorted(
    (a, b) => a.location.localeCompare(b.location, 'en') || a.root.fields.length - b.root.fields.length,
  )
  return Object.fromEntries(sorted.map(({ location, root }) => [location, root]))
}

const storedType: z.ZodMiniType<StoredType> = z.lazy(() =>
  z.union([
    z.string(),
    struct,
    z.object({ enum: z.string(), members: z.array(z.string()) }),
    z.object({ key: storedType, value: storedType }),
    z.object({ element: storedType, length: z.optional(z.string()) }),
  ]),
)
const struct = z.object({ struct: z.string(), fields: z.array(z.object({ name: z.string(), type: storedType })) })

/** A layout in a stored file. */
export const layoutField: z.ZodMiniType<Layout> = z.record(z.string(), struct)
