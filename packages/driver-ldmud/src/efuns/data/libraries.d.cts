export function xml(): typeof import("@rgrove/parse-xml");
