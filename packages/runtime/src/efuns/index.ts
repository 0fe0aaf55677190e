export { areLive, arePlainValues, type BadArgument, isPlainValue, kindsOf } from "./arguments.ts";
export { EfunTable, type EfunWording, type GuardFactory } from "./efun-table.ts";
