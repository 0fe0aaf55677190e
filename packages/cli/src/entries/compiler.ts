export { createCompiler } from "@lpcc/loader/compiling";
