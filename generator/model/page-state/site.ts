import type { Fault } from "../../fault.js";
import type { Property } from "../shape.js";

/** A property of a page state at one of the places where it occurs. */
export class Site {
  readonly property: Property;
  /** As messages call it. `*` stands for a list's items and a map's values. */
  readonly pointer: string;
  readonly #faults: Fault[];

  constructor(property: Property, pointer: string, faults: Fault[]) {
    this.property = property;
    this.pointer = pointer;
    this.#faults = faults;
  }

  /** Reports a fault at one of its annotations, or else at the property. `cause` follows its pointer. */
  fault(cause: string, mend: string, annotation = ""): void {
    const { annotationAt, location } = this.property;
    this.#faults.push({
      location: annotationAt?.get(annotation)?.location ?? location,
      cause: `${this.pointer} ${cause}`,
      mend,
    });
  }
}
