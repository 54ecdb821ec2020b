// Students' files, for the tests and the benchmark of marking.

import { crc32, deflateRawSync } from "node:zlib";

/** A zip of texts by their paths, as learning platforms write it. */
export function zip(files) {
  const numbers = (...pairs) => Buffer.concat(pairs.map(([size, value]) => Buffer.from(new Uint32Array([value]).buffer, 0, size)));
  const locals = [];
  const directory = [];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const name = Buffer.from(path);
    const packed = deflateRawSync(text);
    const facts = numbers([2, 20], [2, 0x800], [2, 8], [4, 0], [4, crc32(text)], [4, packed.length], [4, Buffer.byteLength(text)], [2, name.length], [2, 0]);
    locals.push(Buffer.concat([numbers([4, 0x04034b50]), facts, name, packed]));
    directory.push(Buffer.concat([numbers([4, 0x02014b50], [2, 20]), facts, numbers([2, 0], [4, 0], [4, 0], [4, offset]), name]));
    offset += locals.at(-1).length;
  }
  const count = [2, locals.length];
  const end = numbers([4, 0x06054b50], [4, 0], count, count, [4, Buffer.concat(directory).length], [4, offset], [2, 0]);
  return Buffer.concat([...locals, ...directory, end]);
}

/** What a student hands in for the fixture's sheet, with this formula as the last answer. */
export const handedIn = (student, formula) =>
  `sheet {\n  student: ${student}\n}\npart {\n  forest f = a\n}\npart {\n  forest Answer = b\n}\npart {\n  mso Answer { ${formula} }\n}\n`;
