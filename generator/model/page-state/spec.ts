// From a page state's shape to the data that its runtime works from.

import { isRecord } from "../../../templates/query/filter-object.js";
import { MAX_DEPTH } from "../../../templates/query/limits.js";
import { joinPointer } from "../../../templates/query/pointer.js";
import type {
  StateCondition,
  Properties,
  StatePropertySpec,
  Spec,
} from "../../../templates/url/page-state/spec.js";
import { own } from "../../../templates/url/params/maps.js";
import type { Fault } from "../../fault.js";
import { defaultOf } from "./defaults.js";
import {
  checkPlace,
  chosenEncoding,
  encodingsOf,
  type Within,
} from "./encodings.js";
import { leafSpec, plainLeaf } from "./leaf.js";
import { Site } from "./site.js";
import type { ObjectShape, Property, Shape, Slot } from "../shape.js";
import { BROKEN } from "../types.js";

const MAX_PROPERTIES = 5000;
const ANY: Spec = { type: "any", encoding: "json" };

interface PropertyPlace {
  readonly pointer: string;
  readonly within: Within;
  /** The nearest object above is spelt with dots. */
  readonly dots: boolean;
  /** The shapes that hold this property, outermost first. */
  readonly trail: readonly Shape[];
  /** The defaults for this value: those that enclosing objects give, and then its own. */
  readonly defaults: readonly unknown[];
}

export class SpecBuilder {
  readonly sites = new Map<StatePropertySpec, Site>();
  readonly #faults: Fault[];
  #visits = 0;

  constructor(faults: Fault[]) {
    this.#faults = faults;
  }

  root(shape: ObjectShape): Properties {
    const place = { pointer: "", dots: false, trail: [shape], defaults: [] };
    return this.#properties(shape, { ...place, within: "state" });
  }

  #properties(shape: ObjectShape, place: PropertyPlace): Properties {
    return Object.fromEntries(
      shape.properties.map((property) => [
        property.name,
        this.#property(property, place),
      ]),
    );
  }

  #property(property: Property, above: PropertyPlace): StatePropertySpec {
    const { name, annotation, hidden } = property;
    const pointer = above.pointer + joinPointer([name]);
    const site = new Site(property, pointer, this.#faults);
    const defaults = above.defaults
      .map((outer) => (isRecord(outer) ? own(outer, name) : undefined))
      .concat([property.default])
      .filter((value) => value !== undefined);
    if (hidden && defaults.length === 0) return { ...ANY, hidden };
    if (!hidden) checkPlace(site, above.within);

    const within = hidden ? "json" : above.within;
    const encoding = within === "json" ? "json" : chosenEncoding(site);
    const place = { ...above, pointer, within, defaults };
    const value = this.#value(property, encoding, site, place);
    const required = property.required && !hidden;
    const fallback = defaultOf(value, defaults, required, site);
    const param = within === "state" ? annotation["param"] : undefined;
    const when = annotation["when"];
    const spec: StatePropertySpec = {
      ...value,
      ...(typeof param === "string" && { param }),
      ...(fallback !== undefined && { default: fallback }),
      ...(required && fallback === undefined && { required }),
      ...(hidden && { hidden }),
      ...(when !== undefined && { when: when as StateCondition }),
    };
    if (name === "" && !above.pointer && !param)
      site.fault("has no name to be its key.", 'Give it a "param".');
    this.sites.set(spec, site);
    return spec;
  }

  #value(
    slot: Slot,
    chosen: string | undefined,
    site: Site,
    place: PropertyPlace,
  ): Spec {
    const { shape } = slot;
    const spec = this.#canFollow(shape, site, place)
      ? this.#shape(slot, chosen, site, {
          ...place,
          trail: [...place.trail, shape],
        })
      : ANY;
    const nullable = slot.nullable || shape.kind === "unknown";
    return nullable ? { ...spec, nullable } : spec;
  }

  #canFollow(shape: Shape, site: Site, { trail }: PropertyPlace): boolean {
    const mend =
      'Give it no type and the encoding "json", and check it yourself.';
    if (trail.includes(shape) || trail.length > MAX_DEPTH) {
      site.fault(
        `holds itself, or lies more than ${MAX_DEPTH} levels deep.`,
        mend,
      );
      return false;
    }
    if (++this.#visits === MAX_PROPERTIES)
      site.fault(
        `takes the page state past ${MAX_PROPERTIES} properties.`,
        "Split it up.",
      );
    return this.#visits < MAX_PROPERTIES;
  }

  #shape(
    { shape, nullable }: Slot,
    chosen: string | undefined,
    site: Site,
    place: PropertyPlace,
  ): Spec {
    const json = chosen === "json" || place.within === "json";
    const encoding = json
      ? "json"
      : (chosen ?? encodingsOf(shape, place.dots)[0]);
    const within = json ? "json" : encoding === "pairs" ? "pairs" : undefined;
    const dots = shape.kind === "object" ? encoding === "dot" : place.dots;
    const item = (slot: Slot) =>
      this.#value(slot, undefined, site, {
        ...place,
        pointer: `${place.pointer}/*`,
        within: within ?? "item",
        dots,
        defaults: [],
      });

    switch (shape.kind) {
      case "scalar":
        return json ? plainLeaf(shape) : leafSpec(shape, encoding, site);
      case "array":
        return { type: "array", items: item(shape.items), encoding } as Spec;
      case "tuple": {
        const items = shape.positions.map((position) => item(position));
        const minItems =
          shape.positions.map((at) => at.required).lastIndexOf(true) + 1;
        return { type: "array", items, minItems, encoding } as Spec;
      }
      case "object": {
        if (shape.properties.length === 0) {
          // Text is all that a URL says of a value with no type.
          const untyped = json
            ? { ...ANY, nullable: true }
            : { type: "string" };
          const items = shape.rest ? item(shape.rest) : untyped;
          return { type: "map", items, encoding } as Spec;
        }
        const inner = { ...place, within: within ?? place.within, dots };
        const properties = this.#properties(shape, inner);
        const flat =
          inner.within === "state" &&
          !nullable &&
          Object.values(properties).every(hasNoKeyBelow);
        return {
          type: "object",
          properties,
          encoding: flat ? "flat" : encoding,
        } as Spec;
      }
      default:
        if (!json && shape !== BROKEN) {
          site.fault(
            `cannot be read from bare text: ${shape.kind === "union" ? "it has several types" : shape.reason}.`,
            'Give it one type, or the encoding "json".',
          );
        }
        return shape.kind === "union" && json
          ? ({
              ...ANY,
              branches: shape.branches.map((branch) =>
                item({ shape: branch, nullable: false }),
              ),
            } as Spec)
          : ANY;
    }
  }
}

function hasNoKeyBelow({
  hidden,
  param,
  encoding,
}: StatePropertySpec): boolean {
  return hidden === true || param !== undefined || encoding === "flat";
}
