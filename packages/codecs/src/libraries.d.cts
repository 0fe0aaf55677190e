export function desCrypt(): (password: readonly number[], salt: string) => string;
