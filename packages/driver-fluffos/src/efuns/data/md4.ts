// RFC 1320. OpenSSL 3, and so Node, has MD4 only behind a command-line flag.

interface Round {
  readonly mix: (x: number, y: number, z: number) => number;
  readonly constant: number;
  readonly shifts: readonly number[];
  readonly order: readonly number[];
}

const ROUNDS: readonly Round[] = [
  {
    mix: (x, y, z) => (x & y) | (~x & z),
    constant: 0,
    shifts: [3, 7, 11, 19],
    order: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
  },
  {
    mix: (x, y, z) => (x & y) | (x & z) | (y & z),
    constant: 0x5a827999,
    shifts: [3, 5, 9, 13],
    order: [0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15],
  },
  {
    mix: (x, y, z) => x ^ y ^ z,
    constant: 0x6ed9eba1,
    shifts: [3, 9, 11, 15],
    order: [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15],
  },
];

const BLOCK_SIZE = 64;

function padded(data: Uint8Array): DataView {
  const bytes = new Uint8Array(Math.ceil((data.length + 9) / BLOCK_SIZE) * BLOCK_SIZE);
  bytes.set(data);
  bytes[data.length] = 0x80;
  const view = new DataView(bytes.buffer);
  view.setBigUint64(bytes.length - 8, BigInt(data.length * 8), true);
  return view;
}

export function md4(data: Uint8Array): Uint8Array {
  const message = padded(data);
  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let block = 0; block < message.byteLength; block += BLOCK_SIZE) {
    let [a, b, c, d] = state;
    for (const { mix, constant, shifts, order } of ROUNDS) {
      order.forEach((word, step) => {
        const sum = a + mix(b, c, d) + message.getUint32(block + 4 * word, true) + constant;
        const shift = shifts[step % 4];
        [a, b, c, d] = [d, (sum << shift) | (sum >>> (32 - shift)), b, c];
      });
    }
    state = [a, b, c, d].map((word, index) => (word + state[index]) | 0);
  }
  return Uint8Array.from({ length: 16 }, (_, index) => state[index >> 2] >>> (8 * (index & 3)));
}
