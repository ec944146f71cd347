/** Past this, a text is simply not kept, so that no choice of names can make a look-up slow. */
const MAX_PROBES = 32;
const HEAD = 3;
/** Of the text that was hashed last. Reading a slice of a string is slow, so it is done once. */
const characters = new Uint16Array(512);

/**
 * A cache from short texts to whole numbers, in typed arrays. A Map calls into the engine to hash and compare each
 * freshly cut cell, which took longer than parsing the file.
 */
export class TextIndex {
  /** Pairs of a hash and a place in the pool; 0 is no place. */
  #slots = new Int32Array(2 * 64);
  /** For each text: its length, the two halves of its value, and its characters. */
  #pool = new Uint16Array(1024);
  #used = 1;
  size = 0;

  /** -1 where the text is not kept. */
  get(text: string): number {
    if (text.length > characters.length) return -1;
    const slots = this.#slots;
    const pool = this.#pool;
    const hash = hashOf(text);
    const { length } = text;
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const slot = ((hash + probe) << 1) & (slots.length - 1);
      const place = slots[slot + 1];
      if (place === 0) break;
      if (slots[slot] !== hash || pool[place] !== length) continue;
      let same = 0;
      while (same < length && pool[place + HEAD + same] === characters[same]) same++;
      if (same === length) return pool[place + 1] | (pool[place + 2] << 16);
    }
    return -1;
  }

  /** For a text that is not kept yet, of at most 512 characters. */
  add(text: string, value: number): void {
    const place = this.#used;
    this.#used += HEAD + text.length;
    if (this.#used > this.#pool.length) {
      const larger = new Uint16Array(2 * this.#used);
      larger.set(this.#pool);
      this.#pool = larger;
    }
    this.#pool.set([text.length, value & 0xffff, value >>> 16], place);
    for (let index = 0; index < text.length; index++) this.#pool[place + HEAD + index] = text.charCodeAt(index);
    if (++this.size > this.#slots.length / 4) {
      const old = this.#slots;
      this.#slots = new Int32Array(2 * old.length);
      for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.#link(old[slot], old[slot + 1]);
    }
    this.#link(hashOf(text), place);
  }

  #link(hash: number, place: number): void {
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const slot = ((hash + probe) << 1) & (this.#slots.length - 1);
      if (this.#slots[slot + 1] !== 0) continue;
      this.#slots[slot] = hash;
      this.#slots[slot + 1] = place;
      return;
    }
  }
}

/** FNV-1a, with its high bits folded in. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    characters[index] = code;
    hash = Math.imul(hash ^ code, 0x01000193);
  }
  return hash ^ (hash >> 15);
}
