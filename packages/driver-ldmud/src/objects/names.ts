import type { LpcObject } from "@lpcc/runtime";

const NEEDS_CLEANING = /^\.?\/|\/\.?\/|\.c$/;
/** A `.`, a `..` or an empty step, other than the one before a leading slash. */
const HAS_ODD_STEP = /(?:^|\/)\.\.?(?:\/|$)|\/\/|\/$|^$/;

/** An object's name as the table keeps it: no leading or doubled slash, no `./`, no `.c`. */
export function cleanName(name: string): string {
  if (!NEEDS_CLEANING.test(name)) return name;
  return name
    .replace(/^(?:\.?\/)+/, "")
    .replace(/\/(?:\.?\/)+/g, "/")
    .replace(/\.c$/, "");
}

export function withoutLeadingSlashes(path: string): string {
  return path.replace(/^\/+/, "");
}

export function hasCloneNumber(name: string): boolean {
  return /.#\d+$/.test(name);
}

export function hasParentStep(path: string): boolean {
  return /(?:^|\/)\.\.(?:\/|$)/.test(path);
}

/** `path` has lost its leading slashes. */
export function isLegalPath(path: string, allowsSpaces: boolean): boolean {
  return !hasParentStep(path) && !path.includes("\0") && (allowsSpaces || !path.includes(" "));
}

/** Where `name` leads from the folder of the file `from`. Undefined if that is outside the mudlib. */
export function resolveFrom(from: string, name: string): string | undefined {
  if (!HAS_ODD_STEP.test(name))
    return name.startsWith("/") ? name.slice(1) : from.slice(0, from.lastIndexOf("/") + 1) + name;
  const steps = name.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of name.split("/")) {
    if (step === "..") {
      if (steps.pop() === undefined) return undefined;
    } else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** Shows names and paths as LPC sees them: with a leading slash, except in compat mode. */
export class NameStyle {
  constructor(readonly compat: boolean) {}

  pathOf(name: string): string {
    return this.compat || name.startsWith("/") ? name : `/${name}`;
  }

  nameOf(object: LpcObject): string {
    return this.pathOf(object.name);
  }
}
