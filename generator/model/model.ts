// What the model stage hands to the emitter.

import type { StoredRelationsSpec } from "../../templates/db/relations/spec.js";
import type { StorageSpec } from "../../templates/db/storage-spec.js";
import type { SummaryMember } from "../../templates/query/checked-query.js";
import type { Field } from "../../templates/query/contract.js";
import type {
  RelationSpec,
  RelationsSpec,
} from "../../templates/query/relations/spec.js";
import type { FieldSpecs, ResourceSpec } from "../../templates/query/spec.js";
import type { Shape } from "./shape.js";

/** A schema that gets a module of its own. */
export interface Named {
  /** A PascalCase identifier, unique in the run whatever the letter case: `SearchForm`. */
  readonly name: string;
  /** The exported constant, never a reserved word: `searchForm`. */
  readonly constant: string;
  /** The module's file name without an extension, safe on every disk: `search-form`. */
  readonly module: string;
  /** The absolute path of the schema's file. */
  readonly file: string;
  /** The component or `$defs` key, or null for a file's root. */
  readonly definition: string | null;
  readonly description: string | undefined;
  readonly shape: Shape;
}

export interface FieldNote {
  /** Its member in the generated enums, unique in the resource: `AuthorName`. */
  readonly member: string;
  readonly description: string | undefined;
  readonly deprecated: boolean;
  /** The leaf itself admits null, whatever its parents do. */
  readonly admitsNull: boolean;
}

/** It has the other resource by name. */
export interface RelationModel extends Omit<RelationSpec, "resource"> {
  readonly resource: string;
}

/** A resource's relations, aggregates, and filterable JSON arrays and maps. */
export interface Links {
  /** What a browser may know of them. */
  readonly spec: Omit<RelationsSpec, "relations"> & {
    readonly relations?: Readonly<Record<string, RelationModel>>;
  };
  readonly stored: StoredRelationsSpec<string>;
  /** The fields that are one to-one relation away, and may be sorted or filtered. */
  readonly reached: FieldSpecs;
}

export interface ResourceModel extends Named {
  readonly spec: ResourceSpec;
  readonly storage: StorageSpec;
  readonly links?: Links;
  /** What `facets` and `stats` may name: by pointer, the field at its end. */
  readonly summaries?: {
    readonly [Member in SummaryMember]?: ReadonlyMap<string, Field>;
  };
  /** By pointer, for each of `spec.fields` and `links.reached`. */
  readonly notes: ReadonlyMap<string, FieldNote>;

  readonly skipped: readonly {
    readonly pointer: string;
    readonly reason: string;
  }[];
}

export interface Model {
  /** Sorted by name. */
  readonly resources: readonly ResourceModel[];
  /** The schemas of `kind: "params"`, sorted by name. */
  readonly pageStates: readonly Named[];
  /** Things to tell the user that are no fault. */
  readonly notices: readonly string[];
}
