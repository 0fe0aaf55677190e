import { DRIVER_STRUCTS, isInheritable, type StructDeclaration } from "@lpcc/dialects/interface";
import { type StructName, sameStruct } from "@lpcc/dialects/types";
import { fail, type Mapping, Struct, StructType, type Value, type World } from "@lpcc/runtime";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import type { Objects } from "../objects/objects.ts";

interface StructParts {
  readonly world: World;
  readonly simulEfuns: SimulEfuns;
  readonly objects: Objects;
}

/** The struct that a name means to the current object: its own, a simul_efun's, or the driver's. */
export function findVisibleStruct({ world, simulEfuns }: StructParts, name: string): StructDeclaration | undefined {
  const candidates = [world.thisObject, simulEfuns.object].map((object) => object?.program.scope.findStruct(name));
  const binding = candidates.find((candidate) => candidate && isInheritable(candidate));
  return binding?.declaration ?? DRIVER_STRUCTS.find(({ type }) => type.name === name);
}

/** The definition that a struct's name has in the programs that are loaded now. */
export function currentStructType({ world, objects, simulEfuns }: StructParts, name: StructName): StructType {
  const holders = [objects.find(name.program), world.thisObject, simulEfuns.object];
  const declaration =
    holders.map((object) => object?.program.scope.structDeclaration(name)).find(Boolean) ??
    DRIVER_STRUCTS.find(({ type }) => sameStruct(type, name));
  if (!declaration) fail(`Struct definition for '${name.name}' (/${name.program}) is not available.`);
  return world.programs.structType(declaration);
}

function anonymousStruct(names: readonly string[], values: Value[]): Struct {
  const members = names.map((name) => ({ name, type: "mixed" }) as const);
  return new Struct(new StructType("anonymous", "", members), values);
}

export function structOfArray(items: readonly Value[]): Struct {
  const names = items.map((_, index) => `m-${index}`);
  return anonymousStruct(names, items.slice());
}

/** A key's values as one member: 1 for none, and an array for several. */
export function rowAsMember(mapping: Mapping, key: Value): Value | undefined {
  const row = mapping.getRow(key);
  return row && (row.length === 0 ? 1 : row.length === 1 ? row[0] : row);
}

export function structOfMapping(mapping: Mapping): Struct {
  const names = mapping.keys().filter((key) => typeof key === "string");
  const values = names.map((name) => rowAsMember(mapping, name) ?? 0);
  return anonymousStruct(names, values);
}

export function typeOfStruct(struct: Struct): StructType {
  return struct.type ?? fail("The struct has no type.");
}

/** An efun's options must be of the driver's struct of that name. */
export function checkOptions(efun: string, options: Struct | undefined): void {
  const name = `${efun}_options`;
  if (!options || options.type?.derivesFrom({ name, program: "" })) return;
  fail(`Bad arg 3 to ${efun}(): got 'struct ${options.type?.name}', expected 'struct ${name}'.`);
}

/** A member by name, for the structs that hold an efun's options. */
export function optionOf(options: Struct | undefined, name: string): Value {
  return options?.values[typeOfStruct(options).indexOf(name)] ?? 0;
}
