// Structs and lightweight objects are saved with the names of their members, so they survive a changed definition.

import { MalformedSave, savedVariablesOf } from "@lpcc/data/saving";
import { conformsTo, type LpcObject, Struct, StructType, type Value, type World } from "@lpcc/runtime";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import type { Lightweights } from "../objects/lightweights.ts";
import type { Objects } from "../objects/objects.ts";
import { findVisibleStruct } from "../types/structs.ts";
import { ANONYMOUS } from "./format.ts";
import { createSlotFinder } from "./slot-finder.ts";

export function malformed(): never {
  throw new MalformedSave("value");
}

/** The saved contents of a struct or a lightweight object, for the reader to supply. */
export interface RecordSource {
  readonly description: string;
  /** Makes the record known before its members are read, since they may refer to it. */
  publish(record: Value): void;
  /** Reads each member into the slot that `slotOf` gives for its position. A negative slot drops it. */
  readMembers(slots: Value[], slotOf: (position: number) => number): void;
}

interface RecordParts {
  readonly world: World;
  readonly simulEfuns: SimulEfuns;
  readonly objects: Objects;
  readonly lightweights: Lightweights;
}

function findStructType(parts: RecordParts, name: string, file: string | undefined): StructType | undefined {
  const definedIn = (object: LpcObject | undefined) => object?.program.scope.findStruct(name)?.declaration;
  const known = definedIn(parts.world.thisObject) ?? findVisibleStruct(parts, name);
  const declaration = known ?? (file === undefined ? undefined : definedIn(parts.objects.load(file)));
  return declaration && parts.world.programs.structType(declaration);
}

export function restoreStruct(parts: RecordParts, source: RecordSource): Struct {
  const [, name, file, memberList] = /^([^ ]*)(?: ([^#]*) #\S*(?: (.*))?)?$/s.exec(source.description) ?? malformed();
  const names = memberList?.split(",");
  const isAnonymous = file === ANONYMOUS;
  const type = isAnonymous
    ? new StructType(ANONYMOUS, "", names?.map((member) => ({ name: member, type: "mixed" })) ?? [])
    : (findStructType(parts, name, file) ?? malformed());
  const struct = new Struct(
    type,
    type.members.map((): Value => 0),
  );
  source.publish(struct);
  source.readMembers(struct.values, (position) => {
    if (names && !isAnonymous) return type.indexOf(names[position] ?? malformed());
    return position < type.members.length ? position : -1;
  });
  const checksTypes = parts.world.thisObject.program.interface.pragmas.runtimeTypeChecks !== undefined;
  if (checksTypes && !type.members.every((member, index) => conformsTo(struct.values[index], member.type))) malformed();
  return struct;
}

export function restoreLightweight(parts: RecordParts, source: RecordSource): LpcObject {
  const [file, variableList = ""] = source.description.split(" ");
  const names = variableList.split(",");
  const restored = parts.lightweights.restore(file, (object) => {
    const { program, slots } = object;
    const { all } = savedVariablesOf(program);
    const findSlot = createSlotFinder(program);
    source.publish(object);
    source.readMembers(slots, (position) => findSlot(names[position] ?? malformed()) ?? -1);
    const fits = ({ slot }: { slot: number }): boolean =>
      conformsTo(slots[slot], program.variables[slot].declaration.type);
    if (program.interface.pragmas.runtimeTypeChecks && !all.every(fits)) malformed();
  });
  return restored ?? malformed();
}
