export function md4(): typeof import("js-md4").md4;
