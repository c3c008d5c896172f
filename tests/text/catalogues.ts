// Words from the translation catalogues that Debian's packages install.

import { stringWidth } from "../../mod.ts";

const LOCALES = "/usr/share/locale";

/** The script of each language that is checked. */
const SCRIPTS = {
  hi: "Devanagari",
  mr: "Devanagari",
  bn: "Bengali",
  pa: "Gurmukhi",
  gu: "Gujarati",
  or: "Oriya",
  ta: "Tamil",
  te: "Telugu",
  kn: "Kannada",
  ml: "Malayalam",
  si: "Sinhala",
  th: "Thai",
  lo: "Lao",
  km: "Khmer",
  my: "Myanmar",
  dz: "Tibetan",
};

export type Language = keyof typeof SCRIPTS;
export const LANGUAGES = Object.keys(SCRIPTS) as Language[];

/** The distinct words of a language, from every catalogue that is installed. */
function wordsOf(language: Language): string[] {
  const script = `\\p{Script=${SCRIPTS[language]}}`;
  const word = new RegExp(`[${script}&&\\p{L}][${script}\\u200c\\u200d]*`, "gv");
  const folder = `${LOCALES}/${language}/LC_MESSAGES`;
  const words = new Set<string>();
  for (const { name } of Deno.readDirSync(folder)) {
    // A catalogue holds its translations as plain UTF-8.
    const text = new TextDecoder().decode(Deno.readFileSync(`${folder}/${name}`));
    for (const [found] of text.matchAll(word)) words.add(found);
  }
  return [...words].sort();
}

const SAMPLE_SIZE = 80;
const samples = new Map<Language, string[]>();

/** An even sample of a language's words, or all of them under `ALL_WORDS=1`. */
export function sampleOf(language: Language): string[] {
  if (!samples.has(language)) {
    const words = wordsOf(language);
    const step = Deno.env.get("ALL_WORDS") ? 1 : Math.ceil(words.length / SAMPLE_SIZE);
    samples.set(language, words.filter((_, index) => index % step === 0));
  }
  return samples.get(language)!;
}

/** The sampled words that are at most `cols` wide, in pages of `rows`. */
export function pagesOf(languages: Language[], rows: number, cols: number): string[][] {
  const words = languages.flatMap(sampleOf).filter((word) => stringWidth(word) <= cols);
  const length = Math.ceil(words.length / rows);
  return Array.from({ length }, (_, page) => words.slice(page * rows, (page + 1) * rows));
}
