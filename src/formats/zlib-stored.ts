/** The most that one stored block holds. */
const LONGEST = 0xffff;
const ADLER_MODULUS = 65521;

/** A zlib stream (RFC 1950) that holds a few bytes as they are, in one stored block (RFC 1951). */
export function storeAsZlib(bytes: Uint8Array): Uint8Array {
  const { length } = bytes;
  if (length > LONGEST) throw new RangeError(`A stored block holds at most ${LONGEST} bytes, got ${length}.`);
  const stream = new Uint8Array(length + 11);
  // The stream's header, the mark of a last block, and the block's length and its complement.
  stream.set([0x78, 0x01, 1, length, length >> 8, ~length, ~length >> 8]);
  stream.set(bytes, 7);
  let low = 1;
  let high = 0;
  for (let i = 0; i < length; i++) {
    low += bytes[i];
    high += low;
  }
  new DataView(stream.buffer).setUint32(7 + length, (high % ADLER_MODULUS) * 0x10000 + (low % ADLER_MODULUS));
  return stream;
}
