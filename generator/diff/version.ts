// One version of the schemas, as the runtime objects that its generated code would make.

import { storedRelations } from "../../templates/db/relations/link.js";
import { defineStorage, type Storage } from "../../templates/db/storage.js";
import type { Contract } from "../../templates/query/contract.js";
import { summaries } from "../../templates/query/summaries/members.js";
import type { ResourceTypes } from "../../templates/query/types.js";
import { neighboursByOffset } from "../../templates/url/links.js";
import { defineResource, type Resource } from "../../templates/url/resource.js";
import { jsonapiRelations } from "../../templates/url/styles/jsonapi/relations.js";
import { jsonapiStyle } from "../../templates/url/styles/jsonapi/style.js";
import { jsonapiWith } from "../../templates/url/styles/jsonapi/summaries.js";
import { nodebrickRelations } from "../../templates/url/styles/nodebrick/relations.js";
import { nodebrickStyle } from "../../templates/url/styles/nodebrick/style.js";
import { nodebrickWith } from "../../templates/url/styles/nodebrick/summaries.js";
import { orderyRelations } from "../../templates/url/styles/ordery/relations.js";
import { orderyStyle } from "../../templates/url/styles/ordery/style.js";
import { orderyWith } from "../../templates/url/styles/ordery/summaries.js";
import type { Style } from "../../templates/url/styles/style.js";
import { summariesOf } from "../emit/summaries.js";
import type { Model, ResourceModel } from "../model/model.js";
import type { StyleName } from "../options/index.js";

const STYLES = {
  ordery: { style: orderyStyle, link: orderyRelations, extend: orderyWith },
  jsonapi: { style: jsonapiStyle, link: jsonapiRelations, extend: jsonapiWith },
  nodebrick: {
    style: nodebrickStyle,
    link: nodebrickRelations,
    extend: nodebrickWith,
  },
};

export interface LiveResource {
  readonly version: Version;
  readonly model: ResourceModel;
  readonly style: Style;
  readonly codec: Resource<ResourceTypes>;
  readonly contract: Contract;
  readonly storage: Storage;
}

export class Version {
  readonly style: StyleName;
  readonly #models: ReadonlyMap<string, ResourceModel>;
  readonly #renamed: ReadonlyMap<string, string>;
  readonly #made = new Map<string, LiveResource>();

  /** `renamed` gives today's name for each resource of this version that has another. */
  constructor(
    { resources }: Model,
    style: StyleName,
    renamed: ReadonlyMap<string, string> = new Map(),
  ) {
    this.style = style;
    this.#models = new Map(resources.map((model) => [model.name, model]));
    this.#renamed = renamed;
  }

  nameToday(name: string): string {
    return this.#renamed.get(name) ?? name;
  }

  /** Undefined for the contract of a JSON array's items. */
  owning({ spec }: Contract): LiveResource | undefined {
    return this.#models.has(spec.name) ? this.named(spec.name) : undefined;
  }

  named(name: string): LiveResource {
    if (!this.#made.has(name))
      this.#made.set(name, this.#make(this.#models.get(name)!));
    return this.#made.get(name)!;
  }

  #make(model: ResourceModel): LiveResource {
    const { spec, links } = model;
    const { style: plain, link, extend } = STYLES[this.style];
    const summed = summariesOf(model).map(
      ([member, fields]) => [member, [...fields.keys()]] as const,
    );
    const style =
      summed.length > 0 ? extend(summed.map(([member]) => member)) : plain;
    const relations = mapValues(links?.spec.relations, (relation) => ({
      ...relation,
      resource: () => this.named(relation.resource).codec,
    }));
    const stored = mapValues(links?.stored.relations, (relation) => ({
      ...relation,
      target: () => this.named(relation.target).storage,
    }));
    const codec = defineResource(
      style,
      {
        ...spec,
        ...(summed.length > 0 && {
          summaries: summaries(Object.fromEntries(summed)),
        }),
        ...(links && { link: link({ ...links.spec, relations }) }),
      },
      spec.key.length === 0 ? neighboursByOffset : undefined,
    );
    const storage = defineStorage(codec, {
      ...model.storage,
      ...(links && {
        link: storedRelations({ ...links.stored, relations: stored }),
      }),
    });
    const contract = codec["~contract"];
    return { version: this, model, style, codec, contract, storage };
  }
}

function mapValues<From, To>(
  members: Readonly<Record<string, From>> | undefined,
  change: (member: From) => To,
): Record<string, To> {
  return Object.fromEntries(
    Object.entries(members ?? {}).map(([key, member]) => [key, change(member)]),
  );
}
