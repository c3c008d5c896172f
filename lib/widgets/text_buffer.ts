/** A long text that is cheap to change anywhere. */

import { clusterEnd, clusterStart } from "../screen/mod.ts";

/** An edit copies one chunk, so this bounds its cost. */
const CHUNK_LENGTH = 4096;
/** How far to look for a cluster's edge. A multiple of four keeps the pairs in a run of flags. */
export const CLUSTER_REACH = 256;
/** No cell keeps a longer cluster, so this bounds the text that a row can show. */
export const UNITS_PER_COLUMN = 32;

interface Chunk {
  text: string;
  /** The number of newlines in `text`. */
  breaks: number;
}

/** A text in chunks, addressed by UTF-16 offsets. It may be longer than a string can be. */
export class TextBuffer {
  #chunks: Chunk[] = [{ text: "", breaks: 0 }];
  #length = 0;
  #breaks = 0;
  #version = 0;
  #joined: string | undefined;
  // The chunk used last, and the units and newlines before it. The next use is usually near.
  #index = 0;
  #offset = 0;
  #line = 0;

  get length(): number {
    return this.#length;
  }

  /** One more than the number of newlines. */
  get lineCount(): number {
    return this.#breaks + 1;
  }

  /** Goes up with every change. */
  get version(): number {
    return this.#version;
  }

  get text(): string {
    this.#joined ??= this.slice(0, this.#length);
    return this.#joined;
  }

  slice(from: number, to: number): string {
    const end = Math.min(to, this.#length);
    let result = "";
    for (let at = Math.max(0, from); at < end;) {
      const { text } = this.#seek(at);
      result += text.slice(at - this.#offset, end - this.#offset);
      at = this.#offset + text.length;
    }
    return result;
  }

  replace(from: number, to: number, inserted: string): void {
    const last = this.#seek(to);
    const lastIndex = this.#index;
    const tail = last.text.length > to - this.#offset ? last.text.slice(to - this.#offset) : "";
    const first = this.#seek(from);
    const text = first.text.slice(0, from - this.#offset) + inserted + tail;

    if (first === last && text.length <= CHUNK_LENGTH && text !== "") {
      const removed = from === to ? "" : first.text.slice(from - this.#offset, to - this.#offset);
      const added = countBreaks(inserted) - countBreaks(removed);
      first.text = text;
      first.breaks += added;
      this.#breaks += added;
    } else {
      this.#replaceChunks(lastIndex + 1, text, to === this.#length);
    }

    this.#length += inserted.length - (to - from);
    this.#version++;
    this.#joined = undefined;
  }

  /** Returns the number of the line that holds an offset, from zero. */
  lineAt(offset: number): number {
    const { text } = this.#seek(offset);
    return this.#line + countBreaks(text.slice(0, offset - this.#offset));
  }

  /** Returns the offset at which a line starts. The line must exist. */
  offsetOfLine(line: number): number {
    if (line === 0) return 0;
    this.#seek(line < this.#breaks / 2 ? 0 : this.#length);
    while (this.#line >= line) this.#stepBack();
    while (this.#line + this.#chunks[this.#index].breaks < line) this.#stepOn();

    const { text } = this.#chunks[this.#index];
    let at = 0;
    for (let left = line - this.#line; left > 0; left--) at = text.indexOf("\n", at) + 1;
    return this.#offset + at;
  }

  /** Returns the start of the line that holds an offset. */
  lineStart(offset: number): number {
    for (let chunk = this.#seek(offset);; chunk = this.#stepBack()) {
      if (chunk.breaks > 0 && offset > this.#offset) {
        const at = chunk.text.lastIndexOf("\n", offset - this.#offset - 1);
        if (at >= 0) return this.#offset + at + 1;
      }
      if (this.#line === 0) return 0;
    }
  }

  /** Returns the offset of the next newline, or the length. It looks no further than `limit`. */
  lineEnd(offset: number, limit: number = this.#length): number {
    const end = Math.min(limit, this.#length);
    for (let chunk = this.#seek(offset);; chunk = this.#stepOn()) {
      const at = chunk.breaks > 0 ? chunk.text.indexOf("\n", offset - this.#offset) : -1;
      if (at >= 0) return Math.min(end, this.#offset + at);
      if (this.#offset + chunk.text.length >= end) return end;
    }
  }

  /** Returns the end of the cluster that starts at an offset. */
  clusterAfter(offset: number): number {
    if (offset >= this.#length) return this.#length;
    return offset + clusterEnd(this.slice(offset, offset + CLUSTER_REACH), 0);
  }

  /** Returns the start of the cluster that ends at an offset. */
  clusterBefore(offset: number): number {
    return offset <= 0 ? 0 : this.#clusterStart(offset - 1, offset - CLUSTER_REACH);
  }

  /** Returns the offset itself if it is between clusters, or else the start of its cluster. */
  snap(offset: number): number {
    if (!(offset > 0)) return 0;
    if (offset >= this.#length) return this.#length;
    return this.#clusterStart(Math.floor(offset), Math.floor(offset) - CLUSTER_REACH);
  }

  #clusterStart(offset: number, reach: number): number {
    const from = Math.max(0, reach);
    return from + clusterStart(this.slice(from, offset + 2), offset - from);
  }

  /** Puts a text in place of the chunks from the current one up to `endIndex`. */
  #replaceChunks(endIndex: number, text: string, atEnd: boolean): void {
    // A text that grows at its end fills each chunk. Elsewhere, even pieces leave room to type.
    const count = Math.ceil(text.length / CHUNK_LENGTH);
    const size = atEnd ? CHUNK_LENGTH : Math.ceil(text.length / count);
    const later = this.#chunks.splice(endIndex);
    for (const { breaks } of this.#chunks.splice(this.#index)) this.#breaks -= breaks;

    for (let at = 0; at < text.length; at += size) {
      const piece = text.slice(at, at + size);
      const breaks = countBreaks(piece);
      this.#chunks.push({ text: piece, breaks });
      this.#breaks += breaks;
    }
    if (later.length > 0) this.#chunks = this.#chunks.concat(later);

    if (this.#chunks.length === 0) this.#chunks.push({ text: "", breaks: 0 });
    if (this.#index === this.#chunks.length) this.#stepBack();
  }

  /** Moves to the chunk that holds an offset. The last chunk holds the end of the text. */
  #seek(offset: number): Chunk {
    const chunks = this.#chunks;
    const lastIndex = chunks.length - 1;
    if (offset < this.#offset / 2) {
      this.#index = 0;
      this.#offset = 0;
      this.#line = 0;
    } else if (offset > (this.#offset + this.#length) / 2) {
      this.#index = lastIndex;
      this.#offset = this.#length - chunks[lastIndex].text.length;
      this.#line = this.#breaks - chunks[lastIndex].breaks;
    }

    let chunk = chunks[this.#index];
    while (offset < this.#offset) chunk = this.#stepBack();
    while (offset >= this.#offset + chunk.text.length && this.#index < lastIndex) {
      chunk = this.#stepOn();
    }
    return chunk;
  }

  #stepOn(): Chunk {
    const { text, breaks } = this.#chunks[this.#index++];
    this.#offset += text.length;
    this.#line += breaks;
    return this.#chunks[this.#index];
  }

  #stepBack(): Chunk {
    const chunk = this.#chunks[--this.#index];
    this.#offset -= chunk.text.length;
    this.#line -= chunk.breaks;
    return chunk;
  }
}

function countBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
