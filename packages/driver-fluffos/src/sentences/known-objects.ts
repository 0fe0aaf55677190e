import { fail, isZero, type LpcObject, type Value, type World } from "@lpcc/runtime";

/** What the parser remembers of an object that has called parse_init(). */
export class Description {
  nouns: readonly string[] = [];
  plurals: readonly string[] = [];
  adjectives: readonly string[] = [];
  isLiving = false;
  showsContents = false;
  opensContents = false;
  handlesVerbs = false;
  /** Its rules may name users who are elsewhere. */
  reachesRemoteLivings = false;
  isCurrent = false;
  /** FluffOS asks an object again before every sentence, once it has withdrawn an answer with parse_refresh(). */
  isVolatile = false;
}

export function stringsIn(value: Value | undefined): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === "string") : [];
}

export function mayAnswer(world: World, object: LpcObject, name: string): boolean {
  return !object.plain || world.calls.find(object, name) !== undefined;
}

/** Calls a function for the parser. An error is logged and counts as no function. */
export function ask(world: World, object: LpcObject, name: string, args: readonly Value[] = []): Value | undefined {
  return world.errors.protect(() => world.calls.apply(object, name, args));
}

export class KnownObjects {
  private readonly descriptions = new Map<LpcObject, Description>();

  constructor(private readonly world: World) {}

  get(object: LpcObject): Description | undefined {
    return this.descriptions.get(object);
  }

  require(object: LpcObject): Description {
    return this.get(object) ?? fail(`/${object.name} is not known by the parser.  Call parse_init() first.`);
  }

  add(object: LpcObject): void {
    if (!object.dead && !this.descriptions.has(object)) this.descriptions.set(object, new Description());
  }

  remove(object: LpcObject): void {
    this.descriptions.delete(object);
  }

  invalidate(object: LpcObject): void {
    const description = this.require(object);
    description.isVolatile = description.isCurrent;
    description.isCurrent = false;
    description.isLiving = description.showsContents = description.opensContents = false;
    description.reachesRemoteLivings = false;
    if (description.handlesVerbs) this.markAsHandler(object);
  }

  markAsHandler(object: LpcObject): void {
    const description = this.require(object);
    description.handlesVerbs = true;
    if (this.agrees(object, "livings_are_remote")) description.reachesRemoteLivings = true;
  }

  isStale(object: LpcObject): boolean {
    const description = this.get(object);
    return description !== undefined && (!description.isCurrent || description.isVolatile);
  }

  update(object: LpcObject): void {
    const description = this.get(object);
    if (!description || !this.isStale(object)) return;
    const wordsFrom = (name: string): string[] => stringsIn(ask(this.world, object, name));
    description.nouns = wordsFrom("parse_command_id_list");
    description.isCurrent = true;
    description.plurals = wordsFrom("parse_command_plural_id_list");
    description.adjectives = wordsFrom("parse_command_adjectiv_id_list");
    description.isLiving = this.agrees(object, "is_living");
    description.opensContents = this.agrees(object, "inventory_accessible");
    description.showsContents = this.agrees(object, "inventory_visible");
  }

  private agrees(object: LpcObject, question: string): boolean {
    return !isZero(ask(this.world, object, question));
  }
}
