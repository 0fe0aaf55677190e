export function knownKindOf() {}
