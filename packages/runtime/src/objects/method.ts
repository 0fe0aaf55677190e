import type { FunctionDeclaration, Visibility } from "@lpcc/dialects/interface";
import type { Argument, Value } from "../values/value.ts";
import type { LpcObject } from "./object.ts";
import type { Part } from "./part.ts";

/** A compiled function. It finds its program's table, and a closure its context, through `this`. */
export type Code<Passed = Value, Result = Value> = (
  this: Method,
  self: LpcObject,
  depth: number,
  ...args: Passed[]
) => Result;

/** How far a caller sees: it reaches the functions whose own level is no higher. */
export enum Reach {
  public,
  static,
  protected,
  private,
  hidden,
  absent,
}

export function reachOf(visibility: Visibility): Reach {
  return Reach[visibility === "visible" ? "public" : visibility];
}

/** An interned function name: see `selectorOf`. */
export interface Selector {
  readonly name: string;
  /** Its lowest bits give its line in a program's cache. */
  readonly serial: number;
  /** The answer of every program that has no function of this name. */
  readonly absent: Method;
}

const NO_CONTEXT: Value[] = [];

/** A function, together with the place that its program has in an object's program. Every call goes through one. */
export class Method {
  /** The `Table` of its part. Compiled code calls `link` if there is none yet. */
  table: object | null = null;
  /** A function literal's captured variables. */
  context = NO_CONTEXT;
  /** These two are set where it is the answer to a call by name. */
  selector: Selector | null = null;
  reach: Reach = Reach.public;

  constructor(
    readonly name: string,
    readonly code: Code,
    /** The version that takes references as they are, if the function could tell them from values. */
    readonly byReference: Code<Argument, Argument> | null,
    /** Null for the runtime's own code. */
    readonly part: Part | null,
  ) {}

  /** Undefined for a function literal, and for the runtime's own code. */
  get declaration(): FunctionDeclaration | undefined {
    return this.part?.program.ownDeclaration(this.name);
  }

  link(): object | null {
    this.table = this.part?.link() ?? null;
    return this.table;
  }

  /** This method as the answer to a call by name. Programs that share its part share the answer where they can. */
  answering(selector: Selector, reach: Reach): Method {
    if (this.selector === selector && this.reach === reach) return this;
    const answer = this.selector === null ? this : this.copy();
    answer.selector = selector;
    answer.reach = reach;
    return answer;
  }

  copy(): Method {
    const copy = new Method(this.name, this.code, this.byReference, this.part);
    copy.table = this.table;
    return copy;
  }
}
