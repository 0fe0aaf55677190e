import type { LpcObject } from "@lpcc/runtime";
import type { Account } from "./statistics.ts";

/** The bits of `LpcObject.flags`. */
export const Flag = {
  virtual: 1,
  wizard: 2,
  wantsOnDestruct: 4,
  /** Hears messages although it is no living, in a driver without `add_action()`. */
  listener: 8,
  /** Has no `reset()`, or one that has failed. */
  leftOutOfResets: 16,
} as const;
export type Flag = (typeof Flag)[keyof typeof Flag];

export function hasFlag(object: LpcObject, flag: Flag): boolean {
  return (object.flags & flag) !== 0;
}

export function setFlag(object: LpcObject, flag: Flag, isOn: boolean): void {
  object.flags = isOn ? object.flags | flag : object.flags & ~flag;
}

/** What this driver keeps in `LpcObject.extra`. */
export class ObjectState {
  privs: string | null = null;
  domain: Account | null = null;
  author: Account | null = null;
  /** The path of the program that `replace_program()` put in. */
  replacedBy: string | null = null;
}

export function stateOf(object: LpcObject): ObjectState {
  object.extra ??= new ObjectState();
  return object.extra as ObjectState;
}
