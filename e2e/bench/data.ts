import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';

export const inFolder = (name: string): string => join(process.env.BENCH_FOLDER!, name);

/** Whole numbers below a limit, the same on every run. */
export function dice(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
}

const AIRPORTS = 220;
const ROUTES = 3000;

export interface Flight {
  date: string;
  delay: number;
  distance: number;
  origin: string;
  destination: string;
}

export function flights(count: number): Flight[] {
  const roll = dice(2024);
  const letter = (n: number) => String.fromCharCode(65 + (Math.floor(n) % 26));
  const airports = Array.from({ length: AIRPORTS }, (_, n) => letter(n) + letter(n / 26) + letter(n * 7));
  const days = Array.from({ length: 366 }, (_, n) => new Date(Date.UTC(2024, 0, n + 1)).toISOString().slice(0, 10));
  const routes = Array.from({ length: ROUTES }, (_, n) => ({
    origin: airports[n % AIRPORTS],
    destination: airports[(n + 1 + 13 * Math.floor(n / AIRPORTS)) % AIRPORTS],
    distance: 100 + roll(2500),
  }));
  return Array.from({ length: count }, () => {
    const { origin, destination, distance } = routes[roll(ROUTES)];
    return { date: days[roll(days.length)], delay: roll(200) - 30, distance, origin, destination };
  });
}

export function writeCsv(path: string, rows: object[]): void {
  const file = openSync(path, 'w');
  writeSync(file, `${Object.keys(rows[0]).join()}\n`);
  for (let from = 0; from < rows.length; from += 100_000) {
    const lines = rows.slice(from, from + 100_000).map((row) => `${Object.values(row).join()}\n`);
    writeSync(file, lines.join(''));
  }
  closeSync(file);
}

export interface Order {
  id: number;
  placed: string;
  customer: { id: number; name: string; city: string };
  lines: { id: number; sku: string; qty: number; price: number }[];
  tags: { id: number; label: string }[];
}

/** Through JSON, as from a file: no two orders share an object. */
export function orders(count: number): Order[] {
  const roll = dice(77);
  return Array.from({ length: count }, (_, id) => {
    const [customer, tag] = [roll(count / 10), roll(50)];
    const order = {
      id,
      placed: `2024-0${1 + roll(9)}-${10 + roll(19)}`,
      customer: { id: customer, name: `Customer ${customer}`, city: `City ${customer % 300}` },
      lines: [0, 1, 2].map((n) => ({
        id: id * 3 + n,
        sku: `SKU-${roll(5000)}`,
        qty: 1 + roll(9),
        price: roll(9999) / 100,
      })),
      tags: [tag, (tag + 1 + roll(49)) % 50].map((n) => ({ id: n, label: `tag ${n}` })),
    };
    return JSON.parse(JSON.stringify(order));
  });
}

/** Order lines joined to their orders, customers, sales reps, products and suppliers: 20 columns. */
export function salesSheet(count: number): object[] {
  const roll = dice(20);
  const make = <Thing>(length: number, one: (n: number) => Thing): (() => Thing) => {
    const things = Array.from({ length }, (_, n) => one(n));
    return () => things[roll(length)];
  };
  const rep = make(40, (n) => ({ 'Rep ID': n, Rep: `Rep ${n}` }));
  const customer = make(Math.ceil(count / 50), (n) => ({
    'Customer ID': `C${n}`,
    Customer: `Shop ${n}`,
    Town: `Town ${roll(900)}`,
    Segment: `Segment ${roll(4)}`,
    ...rep(),
  }));
  const supplier = make(100, (n) => ({ 'Supplier ID': n, Supplier: `Works ${n}` }));
  const product = make(5000, (n) => ({
    SKU: `P${n}`,
    Product: `Part ${n}`,
    Colour: `Colour ${roll(12)}`,
    'List Price': roll(9000) / 100,
    ...supplier(),
  }));
  const day = make(366, (n) => new Date(Date.UTC(2024, 0, n + 1)).toISOString().slice(0, 10));
  let order = {};
  return Array.from({ length: count }, (_, n) => {
    if (n % 4 === 0)
      order = { 'Order No': n / 4, Ordered: day(), Shipped: day(), Channel: `Channel ${roll(3)}`, ...customer() };
    // Read back from text, as a file's rows are, so that they have one fast layout.
    return JSON.parse(
      JSON.stringify({
        ...order,
        ...product(),
        Line: n % 4,
        Qty: 1 + roll(9),
        Discount: roll(5) / 20,
        Amount: roll(90_000) / 100,
      }),
    ) as object;
  });
}
