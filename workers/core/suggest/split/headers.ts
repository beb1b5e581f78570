import { singular, snakeCase } from '../words.ts';

// What a column's name says. The rows decide what depends on what, and names only choose among the answers.

const oneOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`);

const ID_WORD = oneOf('id uuid guid pk fk no nr num number nummer numero code cd key ref');
const CODE = oneOf('sku isbn issn ean upc gtin asin iata icao vin ticker symbol username login');
/** As in `customerid` and `Kundennummer`, but not `paid` or `turkey`. */
const JOINED_ID =
  /^(?!(?:inval|liqu|hybr|andro|stero|unpa|prepa|humi))(\p{L}{4,}?)(id|key|num|code|nr|nummer|number)$/u;
const LABEL_WORD = oneOf('name title label description desc email');
const FILLER = oneOf('of the per in to at by is de');
const MEASURE =
  oneOf(`price cost amount total subtotal sum qty quantity count discount tax rate fee sales revenue profit
  weight age score rating percent pct salary balance duration length preis menge betrag prix montant precio cantidad`);
const TIME = oneOf('date time timestamp year quarter month week weekday day hour minute datum jahr monat');
/** These describe something, and are not things themselves. */
const DETAIL = oneOf(`phone telephone tel mobile fax zip zipcode postal postcode postalcode plz street address
  firstname lastname surname forename first last gender sex`);
const PLACE = oneOf(`city town village suburb district borough county state province region country
  ort stadt land ville pays ciudad provincia pais país città cidade stad plaats`);

function wordsOf(name: string): string[] {
  const words = snakeCase(name.replace(/#/g, ' no ').replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')).split('_');
  return words.flatMap((word) => JOINED_ID.exec(word)?.slice(1) ?? (/^\d*$/.test(word) ? [] : word));
}

export interface Header {
  /** The words that say what the column is about: `customer`, in `Customer ID` and in `customerName`. */
  subject: string[];
  kind: 'id' | 'measure' | 'time' | 'detail' | 'place' | 'other';
}

export function readHeader(name: string): Header {
  const words = wordsOf(name);
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const subject = words.filter(
    (word) => word.length > 1 && ![ID_WORD, CODE, LABEL_WORD, FILLER].some((each) => each.test(word)),
  );
  const last = words.at(-1) ?? '';
  const ends = (pattern: RegExp): boolean =>
    [subject.at(-1) ?? ''].some((word) => pattern.test(word) || pattern.test(singular(word)));
  const kindOf = (): Header['kind'] => {
    if (/^(id|uuid|guid|key)$/.test(last) || words[0] === 'id') return 'id';
    if (has(DETAIL) || words.join('').endsWith('postcode')) return 'detail';
    if (ends(TIME)) return 'time';
    if (ID_WORD.test(last) || has(CODE)) return 'id';
    if (ends(PLACE)) return 'place';
    return ends(MEASURE) || words[0] === 'number' ? 'measure' : 'other';
  };
  return { subject, kind: kindOf() };
}

/** How many words of their subjects two headers share. `cust` counts as `customer`. */
export function sharedWords(a: Header, b: Header): number {
  const isShort = (short: string, long: string): boolean => short.length >= 4 && long.startsWith(short);
  return a.subject.filter((one) =>
    b.subject.some((other) => singular(one) === singular(other) || isShort(one, other) || isShort(other, one)),
  ).length;
}

/** What is left of two names without their roles: `City`, of `Origin City` and `Dest City`. */
export function commonName(a: string, b: string): string {
  const parts = (name: string): string[] => name.split(/(?<=[\s_.-])|(?<=\p{Ll})(?=\p{Lu})/u);
  const bare = (part: string): string => part.replace(/[\s_.-]+$/, '');
  const others = new Set(parts(b).map((part) => bare(part).toLowerCase()));
  return bare(
    parts(a)
      .filter((part) => others.has(bare(part).toLowerCase()))
      .join(''),
  );
}
