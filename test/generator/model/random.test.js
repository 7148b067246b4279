import fc from "fast-check";
import { expect, test } from "vitest";
import { FaultError } from "../../../generator/fault.js";
import { covers, splitPointer } from "../../../templates/query/pointer.js";
import { modelOf, ref } from "../load/folder.js";
import { runs } from "../../support/tier.js";

const names = ["id", "a", "A", "a/b", "", "__proto__", "password"];
const some = (values) => fc.constantFrom(...values);

const { schema } = fc.letrec((tie) => {
  const inner = tie("schema");
  const list = fc.array(inner, { maxLength: 3 });
  const properties = fc
    .array(fc.tuple(some(names), inner), { maxLength: 4 })
    .map(Object.fromEntries);
  return {
    schema: fc.oneof(
      { maxDepth: 3, depthSize: "xlarge" },
      some([
        true,
        false,
        { type: "string" },
        { type: ["integer", "null"] },
        { enum: ["a", 1, null] },
        { type: "string", writeOnly: true },
        { $ref: "#" },
        ref("p"),
        ref("q"),
      ]),
      fc.record({ properties, required: fc.subarray(names) }),
      fc.record({ properties, oneOf: list, then: inner }),
      fc.record({ properties, additionalProperties: inner }),
      fc.record({ items: inner }),
      fc.record({ prefixItems: list }),
      fc.record({ allOf: list }),
      fc.record({ anyOf: list }),
    ),
  };
});

/** Whether following the rules along a pointer meets a `drop`. */
function isDropped(rules, pointer) {
  let rule = rules?.[0];
  for (const name of splitPointer(pointer)) {
    if (rule?.drop?.includes(name)) return true;
    rule = rules?.[new Map(rule?.into).get(name) ?? rule?.each];
  }
  return false;
}

test("any schema gives a fault or a resource that holds together", () => {
  let hiddenSeen = 0;
  const property = fc.property(schema, schema, schema, (root, p, q) => {
    const files = { "a.json": { allOf: [root], $defs: { p, q } } };
    let resources = [];
    try {
      ({ resources } = modelOf(files));
    } catch (error) {
      if (!(error instanceof FaultError)) throw error;
      expect(error.message).toMatch(/leads back to itself|No schema/);
    }
    for (const { spec, storage, notes } of resources) {
      const visible = Object.keys(spec.fields);
      const hidden = Object.keys(storage.hidden ?? {});
      const columns = Object.keys(storage.properties).filter(
        (at) => storage.properties[at].column,
      );
      const hasColumn = (pointer) => columns.some((at) => covers(at, pointer));
      expect([...visible, ...hidden].filter((at) => !hasColumn(at))).toEqual(
        [],
      );
      expect(hidden.filter((at) => !isDropped(storage.redact, at))).toEqual([]);
      expect(visible.filter((at) => isDropped(storage.redact, at))).toEqual([]);
      const members = new Set(Array.from(notes.values(), (at) => at.member));
      expect(members.size).toBe(visible.length);
      hiddenSeen += hidden.length;
    }
  });
  fc.assert(property, { seed: 1, numRuns: runs(100, 500) });
  expect(hiddenSeen).toBeGreaterThan(50);
});
