import type { RedactRule } from "../../../templates/db/storage-spec.js";
import { linksOf, ownMembers, restOf, undeclared } from "../shapes/reach.js";
import type { Shape } from "../shape.js";
import { closure } from "../closure.js";
import { branchesOf } from "../shapes/unions.js";

/** The rules that take every hidden property out of a record. `reach` starts with its shape. */
export function redactRules(reach: readonly Shape[]): RedactRule[] | undefined {
  const guarded = leadingToHidden(reach);
  if (guarded.size === 0) return undefined;

  // A value does not say which branch of a union it is, so one rule serves a set of shapes.
  const sets: Shape[][] = [];
  const numbers = new Map<string, number>();
  const positions = new Map(reach.map((shape, at) => [shape, at]));
  function ruleFor(shapes: readonly Shape[]): number {
    const all = closure(shapes.flatMap(branchesOf), (at) => at.variants ?? []);
    // `keep` must also spare the properties of a branch that hides nothing.
    const keeps = all.some(hidesRest);
    const set = all.filter(
      (at) => guarded.has(at) || (keeps && at.kind === "object"),
    );
    const key = set
      .map((shape) => positions.get(shape)!)
      .sort()
      .join();
    if (!numbers.has(key)) numbers.set(key, sets.push(set) - 1);
    return numbers.get(key)!;
  }
  const isGuarded = (shape: Shape) => guarded.has(shape);

  function write(shapes: readonly Shape[]): RedactRule {
    const drop = new Set(
      shapes.flatMap((shape) => linksOf(shape).hidden.map(({ name }) => name)),
    );
    const open = shapes.filter((shape) => restOf(shape).some(isGuarded));
    const byName = new Map<string, Shape[]>();
    // The rule `each` applies to every member without a rule of its own, so give each property one.
    const named =
      open.length > 0
        ? shapes.flatMap(ownMembers)
        : shapes.flatMap((shape) =>
            linksOf(shape).holders.filter((at) => isGuarded(at.shape)),
          );
    for (const { name, shape } of named) {
      if (drop.has(name)) continue;
      byName.set(name, [...(byName.get(name) ?? []), shape]);
    }
    const into = Array.from(byName, ([name, declared]) => {
      const others = open.flatMap((shape) => undeclared(shape, name));
      return [name, ruleFor([...declared, ...others])] as const;
    });
    const keep = () => {
      const names = new Set(shapes.flatMap(ownMembers).map(({ name }) => name));
      return [...names].filter((name) => !drop.has(name));
    };
    return {
      ...(drop.size > 0 && { drop: [...drop] }),
      ...(shapes.some(hidesRest) && { keep: keep() }),
      ...(into.length > 0 && { into }),
      ...(open.length > 0 && { each: ruleFor(open.flatMap(restOf)) }),
    };
  }

  ruleFor([reach[0]!]);
  const rules: RedactRule[] = [];
  for (const set of sets) rules.push(write(set));
  return rules;
}

function hidesRest(shape: Shape): boolean {
  return "hidesRest" in shape;
}

/** The shapes in which a hidden property lies at some depth. */
function leadingToHidden(reach: readonly Shape[]): Set<Shape> {
  const direct = reach.filter(
    (shape) => hidesRest(shape) || linksOf(shape).hidden.length > 0,
  );
  if (direct.length === 0) return new Set();
  const holders = new Map(reach.map((shape) => [shape, [] as Shape[]]));
  for (const shape of reach) {
    for (const inner of linksOf(shape).inner) holders.get(inner)!.push(shape);
  }
  return new Set(closure(direct, (shape) => holders.get(shape)!));
}
