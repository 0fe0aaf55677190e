import { isObject, type LpcObject, type Mapping, type Value } from "@lpcc/runtime";
import type { Description, KnownObjects } from "./known-objects.ts";

/** An object that a sentence could be about. */
export interface Candidate {
  readonly object: LpcObject;
  readonly description: Description;
  readonly isCarried: boolean;
  readonly isInReach: boolean;
  /** A user who is somewhere else. */
  readonly isRemote: boolean;
}

/** The candidates that a word describes in each of its roles. A role that the word never has is undefined. */
export interface Senses {
  noun?: Candidate[];
  plural?: Candidate[];
  adjective?: Candidate[];
}

export interface ScopeRequest {
  readonly user: LpcObject;
  /** Stands in for the user's surroundings: objects, each followed by an array if it has contents. */
  readonly objects?: readonly Value[];
  readonly nicknames?: Mapping;
}

interface Placement {
  readonly isInReach: boolean;
  readonly isCarried: boolean;
}

const inTheOpen: Placement = { isInReach: true, isCarried: false };
const maxArrayDepth = 100;

/** Everything that the user of one sentence can refer to, and the words for it. */
export class Scope {
  readonly candidates: Candidate[] = [];
  self: Candidate | undefined;
  private readonly senses = new Map<string, Senses | null>();

  constructor(
    private readonly known: KnownObjects,
    private readonly request: ScopeRequest,
  ) {}

  /** `listUsers` gives the master's list of those who can be named from afar. */
  load(listUsers: () => readonly Value[]): void {
    const { user, objects } = this.request;
    const stale: LpcObject[] = [];
    if (objects) this.findStaleIn(objects, stale, 0);
    else if (user.environment) this.findStale(user.environment, stale);
    const users = listUsers().filter(isObject);
    stale.push(...users.filter((other) => this.known.isStale(other)));
    for (const object of stale) this.known.update(object);

    if (objects) this.addListed(objects, inTheOpen, 0);
    else if (user.environment) this.addWithContents(user.environment, inTheOpen);
    for (const other of users) {
      const description = this.known.get(other);
      if (description && !this.isInSight(other)) this.add(other, description, inTheOpen, true);
    }
    this.senses.clear();
  }

  /** Null for a word that describes nothing here. */
  sensesOf(word: string): Senses | null {
    let senses = this.senses.get(word);
    if (senses === undefined) {
      senses = this.findSenses(word);
      this.senses.set(word, senses);
    }
    return senses;
  }

  private findSenses(word: string): Senses | null {
    const nicknamed = this.request.nicknames?.get(word);
    const senses: Senses = word === "my" ? { adjective: [] } : {};
    const add = (role: keyof Senses, candidate: Candidate): void => {
      senses[role] ??= [];
      senses[role].push(candidate);
    };
    for (const candidate of this.candidates) {
      const { nouns, plurals, adjectives } = candidate.description;
      if (nouns.includes(word) || candidate.object === nicknamed) add("noun", candidate);
      if (plurals.includes(word)) add("plural", candidate);
      if (adjectives.includes(word) || (candidate.isCarried && word === "my")) add("adjective", candidate);
    }
    return senses.noun || senses.plural || senses.adjective ? senses : null;
  }

  private findStale(object: LpcObject, found: LpcObject[]): void {
    if (this.known.isStale(object)) found.push(object);
    for (let item = object.firstInventory; item; item = item.nextInventory) this.findStale(item, found);
  }

  private findStaleIn(list: readonly Value[], found: LpcObject[], depth: number): void {
    for (const item of list) {
      if (Array.isArray(item) && depth < maxArrayDepth) this.findStaleIn(item, found, depth + 1);
      else if (isObject(item) && this.known.isStale(item)) found.push(item);
    }
  }

  /** An object that the parser does not know hides nothing. */
  private addWithContents(object: LpcObject, placement: Placement): void {
    const description = this.known.get(object);
    const inside = description ? this.add(object, description, placement, false) : placement;
    if (!inside) return;
    for (let item = object.firstInventory; item; item = item.nextInventory) this.addWithContents(item, inside);
  }

  private addListed(list: readonly Value[], placement: Placement, depth: number): void {
    let inside: Placement | undefined;
    for (const item of list) {
      if (Array.isArray(item) && inside && depth < maxArrayDepth) this.addListed(item, inside, depth + 1);
      const description = isObject(item) ? this.known.get(item) : undefined;
      inside = description && isObject(item) ? this.add(item, description, placement, false) : undefined;
    }
  }

  /** Returns the placement of the object's contents, unless they are out of sight. */
  private add(object: LpcObject, description: Description, where: Placement, isRemote: boolean): Placement | undefined {
    const candidate = { object, description, isCarried: where.isCarried, isInReach: where.isInReach, isRemote };
    const isUser = object === this.request.user && !isRemote;
    this.candidates.push(candidate);
    if (isUser) this.self = candidate;
    if (!description.showsContents) return undefined;
    return { isInReach: where.isInReach && description.opensContents, isCarried: where.isCarried || isUser };
  }

  private isInSight(object: LpcObject): boolean {
    const room = this.request.user.environment;
    for (let place: LpcObject | null = object; place; place = place.environment) {
      if (place !== object && this.known.get(place)?.showsContents === false) return false;
      if (place === room) return true;
    }
    return false;
  }
}
