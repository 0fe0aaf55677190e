import {
  Closure,
  Float,
  isDead,
  isInt,
  isObject,
  kindOf,
  Mapping,
  Struct,
  type Value,
  type World,
} from "@lpcc/runtime";
import { deleteKey, slotsAsDumped } from "../../mappings/order.ts";
import { KIND_NAMES } from "../table.ts";
import type { Efuns } from "../types.ts";

/** One way out of a container. */
interface Edge {
  readonly to: Value;
  readonly step: () => string;
  readonly cut: () => void;
}

const LONGEST_KEY_SHOWN = 32;

function describeKey(key: Value): string {
  if (typeof key === "string") return `"${[...key].slice(0, LONGEST_KEY_SHOWN).join("")}"`;
  if (isInt(key) || key instanceof Float) return `${key instanceof Float ? key.value : key}`;
  if (isObject(key)) return `OBJ(${key.name})`;
  return `<${KIND_NAMES.get(kindOf(key))}>`;
}

function slotEdges(slots: Value[], step: (index: number) => string): Edge[] {
  return slots.map((to, index) => ({ to, step: () => step(index), cut: () => slots.fill(0, index, index + 1) }));
}

/** A destructed key cannot be looked up, so its entry goes whole. */
function clearValue(mapping: Mapping, key: Value): void {
  if (isDead(key)) mapping.dropDeadKeys();
  else if (mapping.has(key)) mapping.set(key, 0);
}

/** Undefined for a value that holds no others. */
function edgesOf(value: Value): Edge[] | undefined {
  if (Array.isArray(value)) return slotEdges(value, (index) => `[${index}]`);
  if (value instanceof Struct) return slotEdges(value.values, (index) => `.${index}`);
  if (value instanceof Closure) {
    const bound = value.boundArguments as Value[];
    return [
      ...slotEdges(bound, (index) => `(args)[${index}]`),
      ...slotEdges(value.context, (index) => `(args)[${index}]`),
    ];
  }
  if (!(value instanceof Mapping)) return undefined;
  const slots = slotsAsDumped(value);
  const values = value.values(0, slots);
  return value.keys(slots).flatMap((key, index) => [
    { to: key, step: () => `[key ${describeKey(key)}]`, cut: () => deleteKey(value, key) },
    { to: values[index], step: () => `[${describeKey(key)}]`, cut: () => clearValue(value, key) },
  ]);
}

/** Yields the path to each edge that leads back to one of its own containers. It keeps its own stack, so any depth will do. */
function* findCycles(world: World, root: Value): Generator<readonly Edge[]> {
  const isOnPath = new Map<Value, boolean>([[root, true]]);
  const open = [{ container: root, edges: (edgesOf(root) ?? []).reverse() }];
  const path: Edge[] = [];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const edge = top.edges.pop();
    if (!edge) {
      isOnPath.set(top.container, false);
      open.pop();
      path.pop();
      continue;
    }
    world.charge(1);
    path.push(edge);
    if (isOnPath.get(edge.to)) yield path;
    const edges = isOnPath.has(edge.to) ? undefined : edgesOf(edge.to);
    if (edges) {
      isOnPath.set(edge.to, true);
      open.push({ container: edge.to, edges: edges.reverse() });
    } else path.pop();
  }
}

export const cycleEfuns = {
  has_cycle: ({ world }, value) => Number(!findCycles(world, value).next().done),

  find_cycles({ world }, value) {
    const paths: string[] = [];
    for (const path of findCycles(world, value)) {
      world.charge(path.length);
      world.checkArraySize(paths.push(path.map(({ step }) => step()).join("")));
    }
    return paths;
  },

  break_cycles({ world }, value) {
    const closing = Array.from(findCycles(world, value), (path) => path[path.length - 1]);
    for (const edge of closing) edge.cut();
    return closing.length;
  },
} satisfies Efuns<"world">;
