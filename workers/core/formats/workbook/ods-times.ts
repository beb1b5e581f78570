import { clockOfSerial, roundedIso, serialOfClock } from './serial-date.ts';

const CELL = /<((?:[\w-]+:)?table-cell)\s[^<>]*?:time-value="(-P[^"]*|P[^".]*\.[^"]*)"[^<>]*>/g;

/**
 * SheetJS cuts a time to whole seconds and drops its sign, and cuts a date's fraction where it should round. So such
 * times are rewritten as text, and such dates rounded.
 */
export function withExactTimes(markup: string): string {
  return markup
    .replace(/(?<=:date-value=")[^".]*\.\d{4,}(?=")/g, (iso) => roundedIso(iso) ?? iso)
    .replace(CELL, (tag, name: string, duration: string) => {
      const serial = serialOfClock(duration);
      if (serial === undefined) return tag;
      const clock = clockOfSerial(serial);
      const start = tag
        .replaceAll(':value-type="time"', ':value-type="string"')
        .replace(/:time-value="[^"]*"/, `:string-value="${clock}"`)
        .replace(/\/>$/, '>');
      return `${start}<text:p>${clock}</text:p>${tag.endsWith('/>') ? `</${name}>` : ''}`;
    });
}
