const ADLER_MODULUS = 65521;
/** In words of four bytes. The sums of the checksum stay within 31 bits for this long. */
const ADLER_STRETCH = 900;
/** In words: a match holds at most 258 bytes. */
const LONGEST_MATCH = 64;
/** In words: a match reaches back at most 32,768 bytes. */
const LONGEST_PERIOD = 8192;

/** Bits as they go into the stream, lowest first, with their number from bit 24 up. */
type Code = number;

/** A Huffman code goes in from its highest bit, and the extra bits after it from their lowest. */
function codeOf(huffman: number, length: number, extra = 0, extraLength = 0): Code {
  let bits = 0;
  for (let i = 0; i < length; i++) bits |= ((huffman >> i) & 1) << (length - 1 - i);
  return bits | (extra << length) | ((length + extraLength) << 24);
}

/** The fixed codes of RFC 1951, 3.2.5 and 3.2.6: of each byte, and of the length of a match of so many words. */
const LITERALS = Int32Array.from({ length: 256 }, (_, byte) =>
  byte < 144 ? codeOf(0x30 + byte, 8) : codeOf(0x100 + byte, 9),
);
const LENGTHS = Int32Array.from({ length: LONGEST_MATCH + 1 }, (_, words) => {
  const beyond = Math.max(4 * words - 3, 0);
  const extra = Math.max(29 - Math.clz32(beyond), 0);
  const symbol = 1 + 4 * extra + (beyond >> extra);
  const rest = beyond & ((1 << extra) - 1);
  return symbol < 24 ? codeOf(symbol, 7, rest, extra) : codeOf(0xa8 + symbol, 8, rest, extra);
});

function distanceCode(words: number): Code {
  const beyond = 4 * words - 1;
  const extra = 30 - Math.clz32(beyond);
  return codeOf(2 * extra + (beyond >> extra), 5, beyond & ((1 << extra) - 1), extra);
}

/**
 * A zlib stream (RFC 1950) of numbers in tuples of `period` words of four bytes. Computed values hardly compress, and
 * what zlib saves on them is nearly all in components that repeat the tuple before: a z of zero, an even field. Looking
 * only there takes a fraction of the time of its search.
 */
export function deflateTuples(words: Int32Array, period: number): Uint8Array {
  if (!(period >= 1 && period <= LONGEST_PERIOD))
    throw new RangeError(`A tuple has 1 to ${LONGEST_PERIOD} words, got ${period}.`);
  const stream = new Uint8Array(Math.ceil(4.5 * words.length) + 16);
  const view = new DataView(stream.buffer);
  view.setUint16(0, 0x7801);
  const end = putBlock(words, period, distanceCode(period), view, 2);
  view.setInt32(end, adler32(words));
  return stream.subarray(0, end + 4);
}

/** Writes one last block with fixed codes from the byte `at` on, and returns where it ends. */
function putBlock(words: Int32Array, period: number, distance: Code, view: DataView, at: number): number {
  const count = words.length;
  // What has not yet filled a byte; at first the block's header.
  let bits = 0b011;
  let filled = 3;
  for (let i = 0; i < count;) {
    const word = words[i];
    // A word goes in as two runs of bits: its halves, or a length and a distance.
    let first: number, firstLength: number, second: number, secondLength: number;
    if (i >= period && word === words[i - period]) {
      const start = i;
      const limit = Math.min(count, start + LONGEST_MATCH);
      while (i < limit && words[i] === words[i - period]) i++;
      first = LENGTHS[i - start] & 0xffffff;
      firstLength = LENGTHS[i - start] >> 24;
      second = distance & 0xffffff;
      secondLength = distance >> 24;
    } else {
      const a = LITERALS[word & 255];
      const b = LITERALS[(word >> 8) & 255];
      const c = LITERALS[(word >> 16) & 255];
      const d = LITERALS[word >>> 24];
      first = (a & 511) | ((b & 511) << (a >> 24));
      firstLength = (a + b) >> 24;
      second = (c & 511) | ((d & 511) << (c >> 24));
      secondLength = (c + d) >> 24;
      i++;
    }
    bits |= first << filled;
    filled += firstLength;
    view.setInt32(at, bits, true);
    at += filled >> 3;
    bits = (bits >> (filled & 24)) | (second << (filled & 7));
    filled = (filled & 7) + secondLength;
    view.setInt32(at, bits, true);
    at += filled >> 3;
    bits >>= filled & 24;
    filled &= 7;
  }
  // The end of the block is seven zeros.
  view.setInt32(at, bits, true);
  return at + ((filled + 14) >> 3);
}

function adler32(words: Int32Array): number {
  let low = 1;
  let high = 0;
  for (let start = 0; start < words.length; start += ADLER_STRETCH) {
    const end = Math.min(words.length, start + ADLER_STRETCH);
    for (let i = start; i < end; i++) {
      const word = words[i];
      const a = low + (word & 255);
      const b = a + ((word >> 8) & 255);
      const c = b + ((word >> 16) & 255);
      low = (c + (word >>> 24)) | 0;
      high = (high + a + b + c + low) | 0;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}
