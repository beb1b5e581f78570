import { closeSync, existsSync, mkdirSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { dice, inFolder, writeCsv } from '../data.ts';

// A shop's export as a user would have it: 20 columns and about 200 bytes a row, with ids, free text, dates and blanks.

const ARTICLES = 4000;
const DAYS = Array.from({ length: 1480 }, (_, n) => new Date(Date.UTC(2022, 0, n + 1)).toISOString().slice(0, 10));
const GIVEN = ['Amélie', 'Bruno', 'Carmen', 'Dmitri', 'Esther', 'Farid', 'Greta', 'Håkon', 'Imani', 'Jun', 'Katya'];
const FAMILY = ['Abbott', 'Björk', 'Chen', 'Diallo', 'Eriksen', 'Fontaine', 'Gupta', 'Horvat', 'Ito', 'Jimenez'];
const WORDS = 'ring twice box arrived open send invoice again wrong size, swap for blue neighbour takes it'.split(' ');
const STATES = ['open', 'sent', 'delivered', 'void'];
const PAYMENTS = ['card', 'transfer', 'cash'];

function saleMaker(count: number): (id: number) => Record<string, string | number | boolean> {
  const roll = dice(1609);
  const pair = (limit: number): string => String(roll(limit)).padStart(2, '0');
  return (id) => {
    const [buyer, day, area] = [roll(count * 0.32), roll(DAYS.length - 20), roll(9)];
    const remark = roll(4) ? Array.from({ length: 3 + roll(11) }, () => WORDS[roll(WORDS.length)]).join(' ') : '';
    return {
      id,
      invoice: `INV-${(2 ** 30 + roll(2 ** 30)).toString(32)}`,
      buyer_id: `B${buyer}`,
      buyer: `${GIVEN[buyer % GIVEN.length]} ${FAMILY[buyer % FAMILY.length]}`,
      mail: `buyer.${buyer}@example.org`,
      area: `Area ${area}`,
      town: `Town ${area + 9 * roll(40)}`,
      postcode: `0${pair(100)}${pair(100)}`,
      article_id: roll(ARTICLES),
      units: 1 + roll(12),
      price: `${2 + roll(400)}.${pair(100)}`,
      rebate: roll(4) ? '' : `0.${pair(40)}`,
      freight: `${roll(30)}.${pair(100)}`,
      sold: DAYS[day],
      sent: roll(10) ? DAYS[day + roll(14)] : '',
      changed: `${DAYS[day + 15]}T${pair(24)}:${pair(60)}:${pair(60)}`,
      state: STATES[roll(STATES.length)],
      payment: PAYMENTS[roll(PAYMENTS.length)],
      express: roll(7) === 0,
      remark: remark.includes(',') ? `"${remark}"` : remark,
    };
  };
}

/** The rows, shared out among these files. */
function writeSales(paths: string[], count: number): void {
  const [sale, header] = [saleMaker(count), `${Object.keys(saleMaker(1)(0)).join()}\n`];
  let id = 0;
  paths.forEach((path, index) => {
    const file = openSync(path, 'w');
    writeSync(file, header);
    for (const end = Math.round((count * (index + 1)) / paths.length); id < end;) {
      const lines = Array.from({ length: Math.min(1000, end - id) }, () => `${Object.values(sale(++id)).join()}\n`);
      writeSync(file, lines.join(''));
    }
    closeSync(file);
  });
}

/** The folder with this many sales and the small tables beside them. It is written once. */
export function salesFolder(count: number): string {
  const folder = inFolder(`sales-${count}`);
  if (existsSync(folder)) return folder;
  mkdirSync(folder);
  writeSales([join(folder, 'sales.csv')], count);
  const tables = {
    articles: Array.from({ length: ARTICLES }, (_, no) => ({
      no,
      label: `Article ${no}`,
      family: `Family ${no % 30}`,
    })),
    bands: Array.from({ length: 50 }, (_, n) => ({ low: 10 * n, high: 10 * n + 10, band: `Band ${n}` })),
    rates: DAYS.filter((_, n) => n % 7 < 5).map((since, n) => ({ since, rate: (100 + (n % 37)) / 100 })),
  };
  for (const [name, rows] of Object.entries(tables)) writeCsv(join(folder, `${name}.csv`), rows);
  return folder;
}

export function writeMonths(folder: string, count: number): void {
  const paths = Array.from({ length: 12 }, (_, n) => join(folder, `month-${String(n + 1).padStart(2, '0')}.csv`));
  if (!existsSync(paths[0])) writeSales(paths, count);
}

export function writeSpec(path: string, spec: object): string {
  writeFileSync(path, JSON.stringify(spec));
  return path;
}
