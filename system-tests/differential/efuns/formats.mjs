// Formats for sprintf(), each with arguments that mostly suit it.
import { quote } from "./values.mjs";

const CONVERSIONS = {
  ldmud: { int: "dicoxXbB", float: "feEgG", string: "sssss", mixed: "OQ" },
  fluffos: { int: "dicoxX", float: "f", string: "sssss", mixed: "O" },
};

export function formatArguments(random, values, dialect) {
  const operands = [];
  const now = (probability, choices) => (random.chance(probability) ? random.pick(choices) : "");
  const size = () => {
    const number = `${random.between(0, 12)}`;
    if (random.chance(0.85)) return number;
    operands.push({ value: random.chance(0.2) ? `-${number}` : number });
    return "*";
  };
  const directive = () => {
    const name = random.pick(["int", "float", "string", "string", "mixed"]);
    const layout = name === "string" ? now(0.3, ["=", "=", "#"]) : "";
    const spread = now(0.05, ["@"]);
    const flags = now(0.4, ["-", "-", "|"]) + now(0.15, ["+", " "]) + now(0.15, ["0", "'.'", "'ab'"]);
    const width = layout || random.chance(0.6) ? size() : "";
    const precision = random.chance(0.25) ? `${random.pick([".", ".", ":"])}${size()}` : "";
    const conversion = random.pick([...CONVERSIONS[dialect][name]]);
    const value = values.of({ name: random.chance(0.05) ? "mixed" : name, dimensions: spread ? 1 : 0 });
    // A character is a C int, and the other conversions take all 64 bits.
    operands.push({ value, type: conversion === "c" ? "int" : undefined });
    return `%${layout}${spread}${flags}${width}${precision}${conversion}`;
  };
  const format = random.list(1, 2, () => now(0.3, ["<", "a ", "%%", "\n"]) + directive()).join("");
  return [{ value: quote(format + now(0.5, [">", "\n"])) }, ...operands];
}
