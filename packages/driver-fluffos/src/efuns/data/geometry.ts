// A matrix is 16 floats, row by row, and transforms row vectors: the translation is in its last row.

import { magnitudeOf } from "@lpcc/data";
import { Float, fail, type Value } from "@lpcc/runtime";
import type { Efuns } from "../types.ts";

type Vector = readonly number[];

const IDENTITY: Vector = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
/** The driver's figure, which is a little off. */
const RADIANS_PER_DEGREE = 0.01745329252;

const dot = (left: Vector, right: Vector): number => left.reduce((sum, part, index) => sum + part * right[index], 0);
const lengthOf = (vector: Vector): number => Math.sqrt(dot(vector, vector));
const difference = (to: Vector, from: Vector): Vector => to.map((part, index) => part - from[index]);
const normalised = (vector: Vector): Vector => vector.map((part) => part / (lengthOf(vector) || 1));
const cross = ([a, b, c]: Vector, [x, y, z]: Vector): Vector => [b * z - c * y, c * x - a * z, a * y - b * x];

function vectorsOf(efun: string, ...arrays: Value[][]): Vector[] {
  if (arrays.some(({ length }) => length !== arrays[0].length)) {
    fail(`${efun}: cannot take the ${efun} of vectors of different sizes.`);
  }
  return arrays.map((items, index) =>
    items.map((item) => Number(magnitudeOf(item) ?? fail(`${efun}: invalid argument ${index + 1}.`))),
  );
}

/** Replaces a matrix in place by what `change` makes of it. */
function update(items: Value[], change: (matrix: Vector) => Vector): Value[] {
  if (items.length < IDENTITY.length) fail("matrix transform requires a 16-element array.");
  const matrix = items
    .slice(0, IDENTITY.length)
    .map((item) => (item instanceof Float ? item.value : fail("matrix transform requires a 16-element float array.")));
  items.splice(0, IDENTITY.length, ...change(matrix).map((cell) => new Float(cell)));
  return items;
}

/** Multiplies by the identity matrix with some cells replaced. */
function transform(items: Value[], cells: Readonly<Record<number, number>>): Value[] {
  const factor = IDENTITY.map((cell, index) => cells[index] ?? cell);
  const column = (index: number): Vector => [0, 4, 8, 12].map((row) => factor[row + index]);
  return update(items, (matrix) =>
    matrix.map((_, cell) => dot(matrix.slice(cell & ~3, (cell & ~3) + 4), column(cell & 3))),
  );
}

/** Turns the axis `from` towards the axis `to`. */
function rotate(items: Value[], from: number, to: number, degrees: Float): Value[] {
  const [sine, cosine] = [Math.sin, Math.cos].map((ratio) => ratio(degrees.value * RADIANS_PER_DEGREE));
  return transform(items, { [5 * from]: cosine, [4 * from + to]: sine, [4 * to + from]: -sine, [5 * to]: cosine });
}

function lookAt(eye: Vector, target: Vector, roughlyAcross: Vector): Vector {
  const ahead = normalised(difference(target, eye));
  const up = normalised(cross(ahead, roughlyAcross));
  const axes = [normalised(cross(up, ahead)), up, ahead];
  const rows = [0, 1, 2].flatMap((row) => [...axes.map((axis) => axis[row]), 0]);
  return [...rows, ...axes.map((axis) => dot(axis, eye)), 1];
}

const unboxed = (floats: readonly Float[]): Vector => floats.map(({ value }) => value);

export const geometryEfuns = {
  norm: (_, items) => new Float(lengthOf(vectorsOf("norm", items)[0])),

  dotprod(_, first, second) {
    const [left, right] = vectorsOf("dotprod", first, second);
    return new Float(dot(left, right));
  },

  distance(_, first, second) {
    const [from, to] = vectorsOf("distance", first, second);
    return new Float(lengthOf(difference(to, from)));
  },

  angle(_, first, second) {
    const [left, right] = vectorsOf("angle", first, second);
    return new Float(Math.acos(dot(left, right) / (lengthOf(left) * lengthOf(right))));
  },

  id_matrix: () => IDENTITY.map((cell) => new Float(cell)),
  translate: (_, matrix, x, y, z) => transform(matrix, { 12: x.value, 13: y.value, 14: z.value }),
  scale: (_, matrix, x, y, z) => transform(matrix, { 0: x.value, 5: y.value, 10: z.value }),
  rotate_x: (_, matrix, degrees) => rotate(matrix, 1, 2, degrees),
  rotate_y: (_, matrix, degrees) => rotate(matrix, 2, 0, degrees),
  rotate_z: (_, matrix, degrees) => rotate(matrix, 0, 1, degrees),

  lookat_rotate: (_, items, ...target) =>
    update(items, (matrix) => lookAt(matrix.slice(12, 15), unboxed(target), [matrix[0], matrix[4], matrix[8]])),

  lookat_rotate2: (_, items, ...points) =>
    update(items, () => lookAt(unboxed(points.slice(0, 3)), unboxed(points.slice(3)), [0, 1, 0])),
} satisfies Efuns;
