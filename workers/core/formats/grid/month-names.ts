import { MONTHS } from '../../data/dates.ts';

/** Without accents: English, French, German, Spanish, Italian, Portuguese, Dutch. */
const LANGUAGES = [
  MONTHS.join(' '),
  'janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre',
  'januar/janner februar marz/maerz/mrz april mai juni juli august september oktober november dezember',
  'enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro',
  'januari februari maart/mrt april mei juni juli augustus september oktober november december',
];

/** Each name and each start of one from three letters on. 0 where that fits two months, as "jui" does. */
const BY_START = new Map<string, number>();
for (const language of LANGUAGES) {
  language.split(' ').forEach((names, index) => {
    for (const name of names.split('/')) {
      for (let length = 3; length <= name.length; length++) {
        const start = name.slice(0, length);
        BY_START.set(start, (BY_START.get(start) ?? index + 1) === index + 1 ? index + 1 : 0);
      }
    }
  });
}

/** From 1, or 0 for a word that is no month. */
export function monthNumber(name: string): number {
  const lower = name.toLowerCase();
  return BY_START.get(lower) ?? BY_START.get(lower.normalize('NFD').replace(/\p{M}/gu, '')) ?? 0;
}

const WEEKDAYS = [
  '(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?',
  '(?:lun|mar|mercre|jeu|vendre|same)di|dimanche|lun|mar|mer|jeu|ven|sam|dim',
  '(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|mo|di|mi|do|fr|sa|so',
  'lunes|martes|miércoles|jueves|viernes|sábado|domingo|mié|jue|vie|sáb|dom',
  '(?:lune|marte|mercole|giove|vener)dì|sabato|domenica|gio|sab',
  '(?:segunda|terça|quarta|quinta|sexta)(?:-feira)?',
  '(?:maan|dins|woens|donder|vrij|zater|zon)dag|ma|wo|vr|za|zo',
];

/** A day of the week before a date. */
export const WEEKDAY = new RegExp(String.raw`^(?:${WEEKDAYS.join('|')})\.?,?\s(?:den )?`, 'i');
